package io.daycurve.streams;

import io.daycurve.curve.Tick;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * 50 and 500 symbols in two services that take turns: each part of the large one's day is followed by a whole day of the
 * small one's. A machine whose speed drifts then treats both alike.
 */
public final class Growth {
    public static final int SMALL = 50;
    public static final int LARGE = 500;
    public static final String DAY = "s for a day";
    public static final String DAY_OF_TRADES = "s for a day of 100 trades a bar";

    /** Until about this many bars have closed, a JVM is still compiling, which would flatter the growth. */
    private static final int WARM_UP_BARS = 72_000;

    /** Of the large size, for each figure: three days of 5-minute bars, or one of 1-minute bars. */
    private static final int MEASURED_BARS = 100_000;

    /** More than either size uses. */
    private static final int DAYS = 50;

    private static final int PARTS = 4;

    /** A day's first bars, whose forecasts are the longest. */
    private static final int SINGLE_BARS = 60;

    /** Each size's samples, by name. */
    public record Figures(Map<String, List<Double>> small, Map<String, List<Double>> large) {}

    private Growth() {}

    public static Figures measure(Duration bar) throws IOException, InterruptedException {
        try (Rig small = new Rig(SMALL, bar, DAYS);
                Rig large = new Rig(LARGE, bar, DAYS)) {
            small.subject.compactPromptly();
            large.subject.compactPromptly();
            small.loadHistory();
            large.loadHistory();
            warmUp(small);
            warmUp(large);
            for (int left = daysFor(large, MEASURED_BARS); left > 0; left--) {
                large.night(inTurns(small, large, DAY, 1));
                large.night(inTurns(small, large, DAY_OF_TRADES, 100));
            }
            barByBar(small, large);
            return new Figures(small.finish(), large.finish());
        }
    }

    private static void warmUp(Rig rig) {
        for (int day = 0; day < daysFor(rig, WARM_UP_BARS); day++) {
            wholeDay(rig, "warm-up", day == 0 ? 10 : 1);
        }
    }

    private static int daysFor(Rig rig, int bars) {
        return (int) Math.ceil((double) bars / rig.symbols() / rig.points());
    }

    /** Gives the large index's day, whose closing ticks are yet to be sent. */
    private static List<List<Tick>> inTurns(Rig small, Rig large, String name, int trades) {
        List<List<Tick>> day = large.index.nextDay();
        double seconds = 0;
        for (int part = 0; part < PARTS; part++) {
            seconds += seconds(large, day, trades, part * large.points() / PARTS, (part + 1) * large.points() / PARTS);
            wholeDay(small, name, trades);
        }
        large.note(name, seconds);
        return day;
    }

    /** As a live feed brings them: each bar's ticks at once, to a service at rest. */
    private static void barByBar(Rig small, Rig large) {
        IntConsumer ofSmall = new Trials(small.subject, small::note).open(small.index.nextDay());
        IntConsumer ofLarge = new Trials(large.subject, large::note).open(large.index.nextDay());
        flushDisk();
        IntStream.rangeClosed(1, SINGLE_BARS).forEach(ofSmall.andThen(ofLarge));
    }

    private static void wholeDay(Rig rig, String name, int trades) {
        List<List<Tick>> day = rig.index.nextDay();
        rig.note(name, seconds(rig, day, trades, 0, rig.points()));
        rig.night(day);
    }

    /** For the day's grid times from {@code from} up to {@code to}, of which the open brings no forecast. */
    private static double seconds(Rig rig, List<List<Tick>> day, int trades, int from, int to) {
        flushDisk();
        double seconds = rig.subject.secondsToProcess(
                rig.index.ticks(day, trades, from, to), Subject.forecasts(rig.symbols(), to - Math.max(1, from)));
        rig.subject.awaitRest();
        return seconds;
    }

    /** Linux holds gigabytes of writes back. A day would otherwise wait for the night's, or for the other size's. */
    private static void flushDisk() {
        try {
            if (new ProcessBuilder("sync").start().onExit().join().exitValue() != 0) {
                throw new IOException("sync failed; check the disk of the temporary folder");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
