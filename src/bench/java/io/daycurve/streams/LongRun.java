package io.daycurve.streams;

import io.daycurve.curve.Tick;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The resident memory of 500 symbols over more days than it takes the stores to outgrow their cache. Few bootstrap samples
 * keep the nights short; the size of what is stored does not depend on them.
 */
public final class LongRun {
    private static final int SYMBOLS = 500;
    private static final int DAYS = 30;

    private LongRun() {}

    public static Map<String, List<Double>> measure() throws IOException, InterruptedException {
        try (Rig rig = new Rig(SYMBOLS, Duration.ofMinutes(5), DAYS, "--bootstrap", "20")) {
            rig.subject.load(rig.index, Rig.HISTORY_DAYS);
            for (int count = 0; count < DAYS; count++) {
                List<List<Tick>> day = rig.untilTheClose();
                rig.subject.millisUntil(day.get(rig.points()), rig.subject.dayAhead, SYMBOLS);
                rig.noteMemory();
            }
            return rig.finish();
        }
    }
}
