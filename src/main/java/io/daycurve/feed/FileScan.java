package io.daycurve.feed;

import static io.daycurve.feed.Header.ABSENT;

import io.daycurve.feed.Finding.Level;
import io.daycurve.feed.Meaning.Role;
import io.daycurve.feed.ReadOptions.DateOrder;
import io.daycurve.feed.ReadOptions.StampedAt;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads one table's rows onto a spool, in the file's order, and accounts for each row that gives no price. */
final class FileScan {
    /** With this many more bad rows than good ones, the file is not what it was taken for. */
    private static final int MOST_EXCESS_BAD = 1000;

    private static final long MINUTE = 60 * Stamps.SECOND;

    /**
     * What the scan leaves for the next stage.
     *
     * @param from the file's first entry on the spool
     * @param stampedAt null unless the rows are bars
     * @param stampsAreSaid whether a flag or the header says which end of a bar is stamped
     * @param localZone that of the stamps that had none of their own; null if all had
     */
    record Result(
            Report report,
            long from,
            long to,
            boolean newestFirst,
            @Nullable StampedAt stampedAt,
            boolean stampsAreSaid,
            @Nullable ZoneId localZone) {}

    private final Layout layout;
    private final Header header;
    private final ReadOptions options;
    private final Report report;
    private final Spool spool;
    private final RowSymbols symbols;
    private final IntFunction<ZoneId> marketZones;
    private final Stamps stamps;
    private final RowPrices prices;
    private final List<Integer> quoteColumns;
    private final boolean endsAreGiven;

    /** Each series' symbol, where no column gives it. */
    private final int[] fixedSymbols;

    private long[] lastStamps = new long[0];
    private long rises;
    private long falls;
    private long good;
    private long bad;
    private long priceless;
    private long notTrades;
    private long comments;
    private String firstProblem = "";
    private @Nullable ZoneId localZone;

    FileScan(
            Layout layout,
            ReadOptions options,
            Report report,
            Spool spool,
            RowSymbols symbols,
            IntFunction<ZoneId> marketZones) {
        this.layout = layout;
        this.header = layout.header();
        this.options = options;
        this.report = report;
        this.spool = spool;
        this.symbols = symbols;
        this.marketZones = marketZones;
        this.stamps = new Stamps(Objects.requireNonNullElse(layout.dateOrder(), DateOrder.DMY));
        this.prices = new RowPrices(layout);
        this.quoteColumns = header.columns(Role.BID, Role.ASK);
        this.endsAreGiven = layout.time().hasEnd() && layout.stampedAt() == StampedAt.START;
        this.fixedSymbols = new int[layout.series().size()];
    }

    /** {@code fallbackSymbol} serves where neither a column nor the header gives one. */
    Result read(Table table, String fallbackSymbol) throws IOException {
        for (int i = 0; i < fixedSymbols.length && layout.symbolColumn() == ABSENT; i++) {
            String own = layout.series().get(i).symbol();
            fixedSymbols[i] = symbols.numberOf(own.isEmpty() ? fallbackSymbol : own);
            if (fixedSymbols[i] == RowSymbols.BAD) {
                throw report.refusal(symbols.problem() + ", or give --symbol");
            }
        }
        long from = spool.size();
        try (Table.Rows rows = table.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() > header.lastLine()) {
                    accept(row);
                }
            }
        }
        if (good == 0) {
            throw report.refusal("no row gives a price" + (bad == 0 ? ", as none is a trade" : "; " + firstProblem)
                    + (firstProblem.contains("--")
                            ? ""
                            : "; if it is in another column, give --price-column" + header.listing()));
        }
        summarise();
        boolean said = options.stamps() != null || layout.time().stampedAt() != null;
        return new Result(report, from, spool.size(), falls > rises, layout.stampedAt(), said, localZone);
    }

    private void accept(Row row) {
        if (row.size() < header.fewestCells() || row.filled() > header.width()) {
            rejectUnlessKnown(
                    row,
                    Report.quote(row.toString()) + " has " + Report.count(row.size(), "cell") + " where "
                            + header.width() + " belong; look for a stray quote, separator or decimal comma");
            return;
        }
        int symbol =
                layout.symbolColumn() == ABSENT ? fixedSymbols[0] : symbols.numberOf(row.cell(layout.symbolColumn()));
        if (symbol == RowSymbols.BAD) {
            rejectUnlessKnown(row, symbols.problem());
            return;
        }
        ZoneId zone = layout.zone() == null ? marketZones.apply(symbol) : layout.zone();
        long nanos = instant(row, layout.time().text(row), zone);
        long end = endsAreGiven && nanos != Stamps.BAD ? end(row, nanos, zone) : nanos;
        if (end == Stamps.BAD) {
            return;
        }
        if (layout.eventColumn() != ABSENT && !Layout.isTrade(row.cell(layout.eventColumn()))) {
            notTrades++;
            return;
        }
        for (int i = 0; i < fixedSymbols.length; i++) {
            add(row, layout.series().get(i), layout.symbolColumn() == ABSENT ? fixedSymbols[i] : symbol, nanos, end);
        }
    }

    private long instant(Row row, String text, ZoneId zone) {
        long nanos = stamps.parse(text, zone);
        if (stamps.neededOrder() && layout.dateOrder() == null) {
            reject(row, Report.quote(text) + " is spelled unlike the dates above it; give --date-order");
            return Stamps.BAD;
        }
        if (nanos == Stamps.BAD) {
            rejectUnlessKnown(row, text.isBlank() ? "there is no time" : Report.quote(text) + " " + stamps.problem());
        } else if (stamps.wasLocal()) {
            localZone = zone;
        }
        return nanos;
    }

    /** Vendors give a bar's last millisecond or second, 09:34:59.999 or 09:34:59, for its end at 09:35. */
    private long end(Row row, long start, ZoneId zone) {
        long written = instant(row, layout.time().endText(row), zone);
        if (written == Stamps.BAD) {
            return written;
        }
        if (written <= start) {
            reject(row, "the bar does not end after it starts; to use one time only, name it with --time-column");
            return Stamps.BAD;
        }
        long shortBy = Math.floorMod(-written, Stamps.SECOND);
        if (shortBy == 0
                && (written + Stamps.SECOND) % MINUTE == 0
                && (written - start + Stamps.SECOND) % MINUTE == 0) {
            return written + Stamps.SECOND;
        }
        return shortBy <= Cursor.NANOS_PER_MILLI ? written + shortBy : written;
    }

    private void add(Row row, Series series, int symbol, long nanos, long end) {
        Series.Source source = series.price();
        double price = source.isQuote() && layout.stampedAt() == null
                ? prices.midpoint(row, source, symbol, nanos)
                : prices.price(row, source);
        if (Double.isNaN(price)) {
            accountForMissing(row, source);
            return;
        }
        good++;
        noteOrder(symbol, nanos);
        if (layout.stampedAt() == null) {
            spool.add(nanos, Entry.TICK.tag(symbol), price);
            return;
        }
        Series.Source openSource = series.open();
        double open = openSource == null ? Double.NaN : prices.price(row, openSource);
        if (openSource != null && Double.isNaN(open)) {
            report.add(Level.BAD_ROW, "line " + row.line() + ": " + prices.problem() + ", so only the close is used");
        }
        spool.add(nanos, Entry.OPEN.tag(symbol), open);
        spool.add(end, (endsAreGiven ? Entry.TICK : Entry.CLOSE).tag(symbol), price);
    }

    private void accountForMissing(Row row, Series.Source source) {
        String cell = row.cell(source.column());
        boolean quoted = !source.isQuote()
                && (RowPrices.isMissing(cell) || Decimals.parseEither(cell) == 0)
                && quoteColumns.stream().anyMatch(column -> Decimals.parseEither(row.cell(column)) > 0);
        if (quoted) {
            notTrades++;
            return;
        }
        // Bars in which nothing traded can outnumber the rest in a sound file.
        priceless += RowPrices.isMissing(cell) ? 1 : 0;
        reject(row, prices.problem());
    }

    private void noteOrder(int symbol, long nanos) {
        if (symbol >= lastStamps.length) {
            lastStamps = Arrays.copyOf(lastStamps, 2 * symbol + 1);
        }
        if (lastStamps[symbol] != 0) {
            rises += nanos > lastStamps[symbol] ? 1 : 0;
            falls += nanos < lastStamps[symbol] ? 1 : 0;
        }
        lastStamps[symbol] = nanos;
    }

    private void rejectUnlessKnown(Row row, String problem) {
        if (header.isRepeatedBy(row)) {
            comments++;
        } else if (RowKinds.namesColumns(row) && header.hasNames() && good > 0) {
            throw report.refusal("line " + row.line() + " is a second, different header, "
                    + Report.quote(row.toString()) + "; put each table in a file of its own");
        } else if (row.isComment() && !RowKinds.holdsData(row)) {
            comments++;
        } else {
            reject(row, problem);
        }
    }

    private void reject(Row row, String problem) {
        String text = "line " + row.line() + ": " + problem;
        firstProblem = bad++ == 0 ? text : firstProblem;
        if (bad - priceless > good + MOST_EXCESS_BAD) {
            throw report.refusal("most rows cannot be read; " + text);
        }
        report.add(Level.BAD_ROW, text);
    }

    private void summarise() {
        String order = falls == 0 ? "oldest first" : rises == 0 ? "newest first" : "not in time order";
        report.add(Level.DETAIL, Report.count(good, layout.stampedAt() == null ? "price" : "bar") + ", " + order);
        if (localZone != null) {
            String source = options.zone() != null
                    ? "as --zone says"
                    : (layout.zone() == null ? "the market's zone" : "as the header says") + "; --zone overrides";
            report.add(Level.NOTE, "stamps with no offset are read in " + zoneName(localZone) + ", " + source);
        } else if (options.zone() != null) {
            report.add(Level.NOTE, "every stamp has a zone of its own, so --zone is not used");
        }
        note(notTrades, "row", "skipped as quotes or other events, since trades give the price");
        note(comments, "line", "skipped as comments or repeats of the header");
        note(prices.carried(), "quote", "had one side only, and took the other from the row before");
    }

    private static String zoneName(ZoneId zone) {
        return zone.getId().equals("Z") ? "UTC" : zone.getId();
    }

    private void note(long count, String noun, String text) {
        if (count > 0) {
            report.add(Level.NOTE, Report.count(count, noun) + " " + text);
        }
    }
}
