package io.daycurve.streams;

import io.daycurve.curve.Tick;
import io.daycurve.market.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/**
 * The resident memory of 500 symbols over more days than it takes the stores to outgrow their cache. Few bootstrap samples
 * keep the nights short; the size of what is stored does not depend on them.
 */
public final class LongRun {
    private static final int SYMBOLS = 500;
    private static final int DAYS = 30;
    private static final int DAYS_A_SAMPLE = 2;
    private static final Duration BAR = Duration.ofMinutes(5);

    private LongRun() {}

    public static Map<String, List<Double>> measure() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("daycurve-benchmark");
        Path market = SimulatedIndex.marketThatHasJustClosed(folder);
        Schedule schedule = SimulatedIndex.schedule(market, BAR);
        LocalDate first = schedule.dateOf(System.currentTimeMillis()).minusDays(EndToEnd.HISTORY_DAYS + DAYS);
        SimulatedIndex index = new SimulatedIndex("S", SYMBOLS, schedule, first);
        List<Double> resident = new ArrayList<>();
        List<Double> besideTheHeap = new ArrayList<>();
        try (Subject subject = new Launcher(folder, market, BAR).service("--bootstrap", "20")) {
            subject.load(index, EndToEnd.HISTORY_DAYS);
            for (int count = 1; count <= DAYS; count++) {
                List<List<Tick>> day = index.nextDay();
                subject.secondsToProcess(index.intraday(day, 1), 2L * SYMBOLS * (day.size() - 2));
                subject.millisUntil(day.get(day.size() - 1), subject.dayAhead, SYMBOLS);
                if (count % DAYS_A_SAMPLE == 0) {
                    double total = subject.memory("VmRSS");
                    resident.add(total);
                    double heap = Usage.residentHeap(subject.process.pid());
                    besideTheHeap.add(total - heap);
                    System.err.printf("Night %d of %d: %.0f MB, %.0f of them heap%n", count, DAYS, total, heap);
                }
            }
            return Map.of(
                    "resident MB after every second night", resident,
                    "resident MB after every second night, less the heap", besideTheHeap,
                    "peak resident MB", List.of(subject.memory("VmHWM")));
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}
