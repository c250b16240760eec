package io.daycurve.streams;

import static org.awaitility.Awaitility.await;

import io.daycurve.Launched;
import io.daycurve.curve.Tick;
import io.daycurve.feed.TickWriter;
import io.daycurve.market.Durations;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** The checkout's {@code daycurve run} on its local broker, with a simulated index and the samples taken from it. */
public final class Rig implements AutoCloseable {
    static final int HISTORY_DAYS = 250;
    public static final String HISTORY = "s from replay --history to every symbol's first forecast";
    public static final String NIGHT = "s to refit all";
    public static final String PEAK = "peak resident MB";

    final Path folder = Files.createTempDirectory("daycurve-benchmark");
    final Path market = SimulatedIndex.marketThatHasJustClosed(folder);
    final Schedule schedule;
    final LocalDate today;
    final SimulatedIndex index;
    final Subject subject;

    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    /** The index has that many {@code days} after its history, and the last of them is today. */
    Rig(int symbols, Duration bar, int days, String... flags) throws IOException {
        schedule = SimulatedIndex.schedule(market, bar);
        today = schedule.dateOf(System.currentTimeMillis());
        index = new SimulatedIndex("S", symbols, schedule, today.minusDays(HISTORY_DAYS + days - 1L));
        List<String> args = new ArrayList<>(
                List.of("--http-port", "0", "--broker-port", "0", "--registry-port", "0", "--data-dir", "data"));
        args.addAll(List.of(flags));
        subject = new Subject(launch("run", args).awaitRunning(), "S0");
    }

    int symbols() {
        return index.symbols.size();
    }

    int points() {
        return schedule.gridAfter(LocalDate.EPOCH).points();
    }

    /** Sends the index's next day but for its closing ticks, waits for its forecasts, and gives the day. */
    List<List<Tick>> untilTheClose() {
        List<List<Tick>> day = index.nextDay();
        subject.secondsToProcess(index.intraday(day, 1), forecastsADay());
        return day;
    }

    /** The intraday ones, of all the symbols. */
    long forecastsADay() {
        return Subject.forecasts(symbols(), points() - 1);
    }

    /** Through {@code replay --history}, until every symbol has a forecast. */
    void loadHistory() throws IOException {
        Path file = writeHistory();
        long start = System.nanoTime();
        List<String> args = new ArrayList<>(List.of("--history", file.toString()));
        args.addAll(subject.flags);
        try (Launched replay = launch("replay", args)) {
            await().atMost(Subject.PATIENCE)
                    .until(() -> ProcessHandle.of(replay.pid()).isEmpty());
            replay.awaitSuccess();
            note("s for replay --history to read and send", (System.nanoTime() - start) / 1e9);
            subject.dayAhead.awaitMore(symbols());
            note(HISTORY, (System.nanoTime() - start) / 1e9);
        }
        Files.delete(file);
    }

    /** Sends the day's closing ticks, and waits for every refit. */
    void night(List<List<Tick>> day) {
        Usage before = subject.usage();
        note(NIGHT, subject.millisUntil(day.get(points()), subject.dayAhead, symbols()) / 1000);
        noteMemory();
        // A real morning is hours away, and does not meet the night's writes to disk.
        subject.awaitRest();
        Usage night = subject.usage().since(before);
        note("a night's CPU, in times that of its fitting", night.cpu() / night.fitting());
        note("MB to disk a night, per symbol", night.writtenMegabytes() / symbols());
    }

    void noteMemory() {
        double resident = subject.memory("VmRSS");
        note("resident MB after each night", resident);
        note("resident MB after each night, less the heap", resident - Usage.residentHeap(subject.process.pid()));
    }

    void note(String name, double sample) {
        if (!figures.containsKey(name)) {
            System.err.println("Measuring " + name + " at " + symbols() + " symbols");
        }
        figures.computeIfAbsent(name, first -> new ArrayList<>()).add(sample);
    }

    /** The samples by name, once the last has been taken. */
    Map<String, List<Double>> finish() {
        note("rebalances and aborted transactions", (double) subject.rebalances());
        note(PEAK, subject.memory("VmHWM"));
        return figures;
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try {
            subject.close();
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private Path writeHistory() throws IOException {
        Path file = folder.resolve("history.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            TickWriter writer = TickWriter.to(out, Schedules.of(schedule));
            for (int day = 0; day < HISTORY_DAYS; day++) {
                index.nextDay().forEach(ticks -> ticks.forEach(writer::write));
            }
        }
        note("ticks of history", (double) HISTORY_DAYS * symbols() * (points() + 1));
        return file;
    }

    private Launched launch(String command, List<String> args) {
        List<String> words = new ArrayList<>(List.of(
                Path.of("daycurve").toAbsolutePath().toString(),
                command,
                "--market",
                market.toString(),
                "--bar",
                Durations.format(schedule.bar()),
                "--symbol-markets",
                Subject.OPEN_MARKET + "*=24H"));
        words.addAll(args);
        return Launched.command(folder, Map.of("JAVA_HOME", System.getProperty("java.home")), words);
    }
}
