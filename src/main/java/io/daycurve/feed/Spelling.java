package io.daycurve.feed;

import io.daycurve.feed.ReadOptions.DateOrder;
import io.daycurve.feed.ReadOptions.DecimalMark;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Settles what one cell cannot: whether the day or the month comes first, and which mark is the decimal one. */
final class Spelling {
    /** With this many more rows for it than for any other reading, the rest of the file need not be searched. */
    private static final int DECISIVE = 20;

    private static final long HALF_A_YEAR = 183 * 86_400 * Stamps.SECOND;

    private final Table table;
    private final Header header;
    private final Report report;

    Spelling(Table table, Header header, Report report) {
        this.table = table;
        this.header = header;
        this.report = report;
    }

    /** Null if the sampled dates need no order. */
    @Nullable
    DateOrder dateOrder(TimeColumns time) throws IOException {
        Stamps probe = new Stamps(DateOrder.DMY);
        String example = null;
        for (int i = 0; i < header.data().size() && example == null; i++) {
            String text = time.text(header.data().get(i));
            probe.parse(text, ZoneOffset.UTC);
            example = probe.neededOrder() ? text : null;
        }
        if (example == null) {
            return null;
        }
        List<Reading> readings = new ArrayList<>();
        for (DateOrder order : DateOrder.values()) {
            readings.add(new Reading(order));
        }
        search(row -> {
            String text = time.text(row);
            readings.forEach(reading -> reading.add(text));
            readings.sort(Comparator.comparingLong(reading -> -reading.fits));
            return readings.get(0).fits - readings.get(1).fits >= DECISIVE;
        });
        return choose(readings, example, probe.wasDotted());
    }

    private DateOrder choose(List<Reading> readings, String example, boolean dotted) {
        long most = readings.get(0).fits;
        // One mistyped date among many must not turn all the others round.
        readings.removeIf(reading -> most - reading.fits > Math.min(1, most / DECISIVE));
        // Read the wrong way round, a two-digit year makes each day a year long.
        long shortest = readings.stream().mapToLong(Reading::span).min().orElseThrow();
        if (readings.stream().anyMatch(reading -> reading.order == DateOrder.YMD)) {
            readings.removeIf(reading -> reading.span() > shortest + HALF_A_YEAR);
        }
        readings.sort(Comparator.comparing(reading -> reading.order));
        Reading first = readings.get(0);
        boolean same = readings.stream().allMatch(reading -> reading.sum == first.sum);
        if (!same && !(dotted && first.order == DateOrder.DMY)) {
            List<String> flags = readings.stream()
                    .map(reading -> "--date-order " + Report.flagValue(reading.order))
                    .toList();
            throw report.refusal("cannot tell whether the day or the month comes first in " + Report.quote(example)
                    + "; give " + String.join(" or ", flags));
        }
        report.add(
                same ? Finding.Level.DETAIL : Finding.Level.NOTE,
                "dates are read as --date-order " + Report.flagValue(first.order)
                        + (same ? "" : ", as dates with dots usually are; no date in the file proves it"));
        return first.order;
    }

    DecimalMark decimalMark(List<Series> series) throws IOException {
        AtomicInteger pointsLead = new AtomicInteger();
        List<String> unclear = new ArrayList<>();
        search(row -> {
            for (Series one : series) {
                String cell = row.cell(one.price().column());
                DecimalMark mark = Decimals.markOf(cell);
                if (mark != null) {
                    pointsLead.addAndGet(mark == DecimalMark.POINT ? 1 : -1);
                } else if (unclear.isEmpty() && (cell.contains(",") || cell.contains(".")) && Decimals.isNumber(cell)) {
                    unclear.add(cell);
                }
            }
            return Math.abs(pointsLead.get()) >= DECISIVE;
        });
        int lead = pointsLead.get();
        if (lead != 0 || unclear.isEmpty()) {
            return lead >= 0 ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        String example = Report.quote(unclear.get(0));
        boolean comma = example.contains(",");
        if (comma && !table.suggestsDecimalComma()) {
            throw report.refusal("cannot tell whether the comma in " + example
                    + " marks decimals or thousands; give --decimal comma or --decimal point");
        }
        if (table.suggestsDecimalComma()) {
            report.add(
                    Finding.Level.WARNING,
                    "the mark in " + example + " is read as the decimal one; if it marks thousands, give --decimal "
                            + (comma ? "point" : "comma"));
        }
        return comma ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    /** Shows the rows to {@code settled} until it says yes: first the sampled ones, then the rest of the file. */
    private void search(Predicate<Row> settled) throws IOException {
        long seen = 0;
        for (Row row : header.data()) {
            if (settled.test(row)) {
                return;
            }
            seen = row.line();
        }
        try (Table.Rows rows = table.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() > seen && settled.test(row)) {
                    return;
                }
            }
        }
    }

    /** How the file's dates fare under one order. */
    private static final class Reading {
        final DateOrder order;
        private final Stamps stamps;
        long fits;
        /** Equal for two orders that give the same dates, as in 05/05/2024. */
        long sum;

        private long earliest = Long.MAX_VALUE;
        private long latest;

        Reading(DateOrder order) {
            this.order = order;
            this.stamps = new Stamps(order);
        }

        void add(String text) {
            long nanos = stamps.parse(text, ZoneOffset.UTC);
            if (nanos != Stamps.BAD && stamps.neededOrder()) {
                fits++;
                sum = 31 * sum + nanos;
                earliest = Math.min(earliest, nanos);
                latest = Math.max(latest, nanos);
            }
        }

        long span() {
            return Math.max(0, latest - earliest);
        }
    }
}
