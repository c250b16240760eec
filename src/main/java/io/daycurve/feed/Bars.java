package io.daycurve.feed;

import static io.daycurve.feed.Cursor.NANOS_PER_MILLI;

import io.daycurve.feed.Finding.Level;
import io.daycurve.feed.ReadOptions.StampedAt;
import io.daycurve.market.Durations;
import io.daycurve.market.Schedule;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns one file's bars into ticks: each close at its bar's end, and a stretch's first open at its bar's start. */
final class Bars {
    /** Takes the ticks. */
    interface Sink {
        void add(long nanos, int symbol, double price);
    }

    /** One symbol's progress through its bars. */
    private static final class Progress {
        final Schedule schedule;
        long lastStamp;
        long lastEnd;
        double lastClose;
        long lastCloseStamp;
        private @Nullable Stretch stretch;

        Progress(Schedule schedule) {
            this.schedule = schedule;
        }

        @Nullable
        Stretch stretchFrom(long start) {
            if (stretch == null || !stretch.holds(start)) {
                stretch = Stretch.from(schedule, start);
            }
            return stretch;
        }
    }

    private final TimeSorter bars;
    private final FileScan.Result file;
    private final Report report;
    private final IntFunction<Schedule> schedules;
    private final Map<Integer, Progress> bySymbol = new HashMap<>();
    private long width;

    /** Whether trading stops with the market's, so that a bar which overhangs the close in fact ends there. */
    private boolean keepsHours;

    Bars(TimeSorter bars, FileScan.Result file, IntFunction<Schedule> schedules) {
        this.bars = bars;
        this.file = file;
        this.report = file.report();
        this.schedules = schedules;
    }

    void convert(@Nullable Duration givenWidth, Sink ticks) {
        measure(givenWidth);
        survey();
        report.add(
                Level.NOTE,
                format(width) + " bars, taken as stamped at their " + (atStart() ? "start" : "end")
                        + (atStart() ? ", so each close is a tick at its bar's end" : "")
                        + (file.stampsAreSaid() ? "" : "; --stamps end overrides"));
        emit(ticks);
    }

    private boolean atStart() {
        return file.stampedAt() == StampedAt.START;
    }

    private Progress progress(Cursor bar) {
        return bySymbol.computeIfAbsent(Entry.symbolOf(bar.tag), symbol -> new Progress(schedules.apply(symbol)));
    }

    private void measure(@Nullable Duration given) {
        Gaps gaps = new Gaps();
        long grid = 0;
        for (Cursor bar = bars.read(); bar.next(); ) {
            if (Entry.of(bar.tag) == Entry.OPEN) {
                gaps.add(Entry.symbolOf(bar.tag), Cursor.millis(bar.nanos));
                grid = grid == 0 ? progress(bar).schedule.bar().toMillis() : grid;
            }
        }
        width = given != null ? given.toMillis() : gaps.total() == 0 ? grid : gaps.step();
        if (given == null && gaps.total() == 0) {
            report.add(Level.WARNING, "one bar shows no width, so the grid's is assumed; --file-bar overrides");
        } else if (given == null && gaps.shareOf(width) == 0 && width < 60_000) {
            report.add(
                    Level.DOUBT,
                    "the bars are not evenly spaced, so their width is unknown; give --file-bar WIDTH,"
                            + " or --stamps end --file-bar 1s if each close was known at its stamp");
        } else if (given == null && width != gaps.commonest()) {
            report.add(
                    Level.WARNING,
                    "the bars are taken as " + format(width) + " wide, though most are " + format(gaps.commonest())
                            + " apart; --file-bar overrides");
        }
        if (width > grid) {
            report.add(
                    Level.FAULT,
                    "its " + format(width) + " bars are wider than the " + format(grid) + " grid; give --bar "
                            + format(width) + ", or narrower bars (or --file-bar, if they only have holes)");
        } else if (grid % width != 0) {
            report.add(
                    Level.WARNING,
                    "its " + format(width) + " bars do not divide the " + format(grid)
                            + " grid, so some grid prices are stale; --bar " + format(width) + " fits them");
        }
    }

    /** Bars that miss each stretch's first slot and run one past its last are stamped at their end. */
    private void survey() {
        long outside = 0;
        long atAnEnd = 0;
        long lateFirsts = 0;
        long pastAnEnd = 0;
        for (Cursor bar = bars.read(); bar.next(); ) {
            if (Entry.of(bar.tag) == Entry.OPEN) {
                Progress symbol = progress(bar);
                long start = start(bar);
                Stretch stretch = symbol.stretchFrom(start);
                Stretch before = stretch == null ? Stretch.from(symbol.schedule, start - 1) : stretch;
                boolean ends = before != null && start == before.end();
                atAnEnd += ends ? 1 : 0;
                pastAnEnd += ends && stretch == null ? 1 : 0;
                outside += stretch == null ? 1 : 0;
                if (stretch != null && symbol.lastStamp < stretch.start() && start == stretch.start() + width) {
                    lateFirsts++;
                }
                symbol.lastStamp = start;
            }
        }
        keepsHours = outside == pastAnEnd;
        if (!file.stampsAreSaid() && keepsHours && atAnEnd > 0 && 2 * lateFirsts >= atAnEnd) {
            report.add(
                    Level.DOUBT,
                    "the bars run from " + format(width) + " after the open through the close, as if stamped at"
                            + " their end; give --stamps end if they are, or --stamps start");
        }
        bySymbol.clear();
    }

    private long start(Cursor bar) {
        return Cursor.millis(bar.nanos) - (atStart() ? 0 : width);
    }

    private void emit(Sink ticks) {
        long conflicts = 0;
        long cutShort = 0;
        for (Cursor bar = bars.read(); bar.next(); ) {
            Progress symbol = progress(bar);
            int number = Entry.symbolOf(bar.tag);
            long start = start(bar);
            switch (Entry.of(bar.tag)) {
                case TICK -> ticks.add(asClose(Cursor.millis(bar.nanos)), number, bar.price);
                case OPEN -> {
                    Stretch stretch = symbol.stretchFrom(start);
                    if (stretch != null && symbol.lastEnd <= stretch.start() && !Double.isNaN(bar.price)) {
                        ticks.add(start * NANOS_PER_MILLI, number, bar.price);
                    }
                    symbol.lastEnd = start + width;
                }
                case CLOSE -> {
                    long end = end(symbol, start);
                    cutShort += end < start + width ? 1 : 0;
                    conflicts += symbol.lastCloseStamp == start && symbol.lastClose != bar.price ? 1 : 0;
                    symbol.lastCloseStamp = start;
                    symbol.lastClose = bar.price;
                    ticks.add(asClose(end), number, bar.price);
                }
            }
        }
        if (cutShort > 0) {
            report.add(Level.NOTE, Report.count(cutShort, "bar") + " would overhang the end of trading, and end there");
        }
        if (conflicts > 0) {
            report.add(
                    Level.WARNING,
                    Report.count(conflicts, "bar") + " repeat a stamp with another close; if the file holds several"
                            + " symbols, name their column with --symbol-column");
        }
    }

    /** A nanosecond early: it rounds up to the same stamp, and sorts before the next bar's open in any file. */
    private static long asClose(long end) {
        return end * NANOS_PER_MILLI - 1;
    }

    private long end(Progress symbol, long start) {
        Stretch stretch = keepsHours && atStart() ? symbol.stretchFrom(start) : null;
        if (stretch == null || start + width <= stretch.cutoff()) {
            return start + width;
        }
        return start < stretch.end() ? stretch.end() : stretch.cutoff();
    }

    private static String format(long millis) {
        return Durations.format(Duration.ofMillis(millis));
    }
}
