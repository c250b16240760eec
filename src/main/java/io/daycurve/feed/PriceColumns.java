package io.daycurve.feed;

import static io.daycurve.feed.Header.ABSENT;

import io.daycurve.feed.Meaning.Role;
import io.daycurve.feed.ReadOptions.Column;
import io.daycurve.feed.Series.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the prices: by the flags, else by the columns' names, else by their values. */
final class PriceColumns {
    private static final int FEWEST_MOVES_TO_JUDGE = 10;

    private final Header header;
    private final TimeColumns time;
    private final Report report;

    private PriceColumns(Header header, TimeColumns time, Report report) {
        this.header = header;
        this.time = time;
        this.report = report;
    }

    static List<Series> of(Header header, TimeColumns time, ReadOptions options, Report report) {
        PriceColumns columns = new PriceColumns(header, time, report);
        List<Series> found = columns.byFlags(options);
        found = found.isEmpty() ? columns.byNames() : found;
        found = found.isEmpty() ? List.of(columns.byValues()) : found;
        List<Integer> open = header.named(options, Column.OPEN);
        if (!open.isEmpty() && found.size() > 1) {
            throw report.refusal("--open-column needs a single price column; name that with --price-column");
        }
        return open.isEmpty()
                ? found
                : List.of(new Series(found.get(0).symbol(), found.get(0).price(), Source.of(open.get(0))));
    }

    private List<Series> byFlags(ReadOptions options) {
        List<Integer> prices = header.named(options, Column.PRICE);
        List<Integer> bid = header.named(options, Column.BID);
        List<Integer> ask = header.named(options, Column.ASK);
        if (bid.size() != ask.size() || (!bid.isEmpty() && !prices.isEmpty())) {
            throw report.refusal("give --bid-column and --ask-column together, and without --price-column");
        }
        if (!bid.isEmpty()) {
            return List.of(new Series("", new Source(bid.get(0), ask.get(0)), quote("", Role.BID_OPEN, Role.ASK_OPEN)));
        }
        List<Series> found = new ArrayList<>();
        for (int column : prices) {
            String ticker = header.ticker(column);
            if (ticker.isEmpty() && prices.size() > 1 && header.name(column).isEmpty()) {
                throw report.refusal("column " + (column + 1) + " has no name to serve as its symbol;"
                        + " give --price-column one column at a time, with --symbol");
            }
            // Any other value of a bar is known only at its end too, but its open is known at its start.
            int open = best(ticker, Role.OPEN);
            found.add(new Series(
                    ticker.isEmpty() && prices.size() > 1 ? header.name(column) : ticker,
                    Source.of(column),
                    open == ABSENT || open == column || isDayOpen(open, column) ? null : Source.of(open)));
        }
        return found;
    }

    private List<Series> byNames() {
        Set<String> tickers = new LinkedHashSet<>();
        for (int column : header.columns(Role.CLOSE, Role.PRICE, Role.ADJUSTED, Role.BID, Role.VALUE)) {
            tickers.add(header.ticker(column));
        }
        List<Series> found = new ArrayList<>();
        for (String ticker : tickers) {
            Series series = seriesOf(ticker);
            if (series != null) {
                found.add(series);
            }
        }
        return found;
    }

    private Series byValues() {
        Series series = PriceShapes.recognise(header, time, report);
        int open = best("", Role.OPEN);
        boolean bars = series.open() == null
                && open != ABSENT
                && !isDayOpen(open, series.price().column());
        return bars ? new Series("", series.price(), Source.of(open)) : series;
    }

    private @Nullable Series seriesOf(String ticker) {
        int open = best(ticker, Role.OPEN);
        int close = best(ticker, Role.CLOSE);
        int last = best(ticker, Role.PRICE);
        if (open != ABSENT && last != ABSENT && isDayOpen(open, last)) {
            report.add(
                    Finding.Level.NOTE,
                    header.describe(open) + " stays put while the price moves, so it is the day's open and the rows"
                            + " are not bars; --open-column overrides");
            open = ABSENT;
        }
        List<Integer> choices = new ArrayList<>(open == ABSENT ? List.of(last, close) : List.of(close, last));
        choices.add(best(ticker, Role.ADJUSTED));
        choices.removeIf(column -> column == ABSENT);
        int price = choices.stream().filter(this::hasPrices).findFirst().orElse(ABSENT);
        Source quote = quote(ticker, Role.BID, Role.ASK);
        if (price == ABSENT && quote != null && (open == ABSENT || choices.isEmpty())) {
            return new Series(ticker, quote, quote(ticker, Role.BID_OPEN, Role.ASK_OPEN));
        }
        if (choices.isEmpty()) {
            int value = best(ticker, Role.VALUE);
            return value == ABSENT || open != ABSENT ? null : new Series(ticker, Source.of(value), null);
        }
        return new Series(
                ticker, Source.of(price == ABSENT ? choices.get(0) : price), open == ABSENT ? null : Source.of(open));
    }

    private @Nullable Source quote(String ticker, Role bidRole, Role askRole) {
        int bid = best(ticker, bidRole);
        int ask = best(ticker, askRole);
        return bid == ABSENT || ask == ABSENT ? null : new Source(bid, ask);
    }

    private int best(String ticker, Role role) {
        List<Integer> columns = header.columns(role);
        columns.removeIf(column -> time.uses(column) || !header.ticker(column).equals(ticker) || holdsWords(column));
        if (columns.size() > 1
                && role != Role.OPEN
                && header.meaning(columns.get(0)).equals(header.meaning(columns.get(1)))) {
            throw report.refusal(header.describe(columns.get(0)) + " and " + header.describe(columns.get(1))
                    + " could each be the price; choose by number with --price-column");
        }
        return columns.isEmpty() ? ABSENT : columns.get(0);
    }

    /** A one-letter name may mean something else: in some feeds {@code c} is a trade's conditions. */
    private boolean holdsWords(int column) {
        return header.name(column).length() == 1 && !hasPrices(column);
    }

    private boolean hasPrices(int column) {
        for (Row row : header.data()) {
            if (Decimals.parseEither(row.cell(column)) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Snapshots of a quote screen carry the day's open in every row. */
    private boolean isDayOpen(int open, int price) {
        List<Row> rows = header.data();
        int moves = 0;
        int opensMoved = 0;
        for (int i = 1; i < rows.size(); i++) {
            if (!rows.get(i).cell(price).equals(rows.get(i - 1).cell(price))) {
                moves++;
                opensMoved += rows.get(i).cell(open).equals(rows.get(i - 1).cell(open)) ? 0 : 1;
            }
        }
        return moves >= FEWEST_MOVES_TO_JUDGE && 20 * opensMoved < moves;
    }
}
