package io.daycurve.streams;

import static org.awaitility.Awaitility.await;

import io.daycurve.Launched;
import io.daycurve.curve.Tick;
import io.daycurve.feed.TickWriter;
import io.daycurve.market.Durations;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * One size of index through {@code daycurve run} on its local broker. Each measured day then goes straight through
 * {@link PassThrough}, so that a machine whose speed drifts treats both alike. Each figure is a list of samples, under a
 * name that starts with "pass-through" for the baseline's.
 */
public final class EndToEnd {
    static final int HISTORY_DAYS = 250;

    /** Until about this many bars have closed, a JVM is still compiling, which would flatter the growth from a small size. */
    private static final int WARM_UP_BARS = 72_000;

    /** A size's throughput is measured over this many bars, or on three days if that is less. */
    private static final int MEASURED_BARS = 150_000;

    private static final int OPEN_SYMBOLS = 16;
    private static final int LATENCY_SAMPLES = 1000;

    private final int symbolCount;
    private final Duration bar;
    private final boolean everything;
    private final Path folder;
    private final Map<String, List<Double>> figures = new LinkedHashMap<>();
    private final List<Trials> sides = new ArrayList<>();
    private Path market;
    private Schedule schedule;
    private Subject subject;
    private SimulatedIndex index;
    private Iterator<Tick> openMarketTicks;
    private List<Tick> lastClose;

    private EndToEnd(int symbolCount, Duration bar, boolean everything, Path folder) {
        this.symbolCount = symbolCount;
        this.bar = bar;
        this.everything = everything;
        this.folder = folder;
    }

    /** Without {@code everything}, only what shows how time and memory grow. */
    public static Map<String, List<Double>> measure(int symbols, Duration bar, boolean everything)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("daycurve-benchmark");
        try {
            EndToEnd run = new EndToEnd(symbols, bar, everything, folder);
            run.run();
            return run.figures;
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private void run() throws IOException, InterruptedException {
        market = SimulatedIndex.marketThatHasJustClosed(folder);
        schedule = SimulatedIndex.schedule(market, bar);
        LocalDate today = schedule.dateOf(System.currentTimeMillis());
        int days = everything ? 12 : daysFor(WARM_UP_BARS) + measuredDays() + 1;
        index = new SimulatedIndex("S", symbolCount, schedule, today.minusDays(HISTORY_DAYS + days - 1L));
        Path history = writeHistory();
        try (Subject measured = launcher().service()) {
            subject = measured;
            sides.add(new Trials(subject, this::note));
            loadHistory(history);
            if (everything) {
                loadOpenMarket(today);
            }
            besideTheBaseline(today);
            note("rebalances and aborted transactions", (double) subject.rebalances());
            note("peak resident MB", subject.memory("VmHWM"));
        }
    }

    private void besideTheBaseline(LocalDate today) throws IOException, InterruptedException {
        // The baseline's records take their sizes from this day's.
        List<List<Tick>> first = untilTheClose("warm-up", 1);
        night(first);
        try (Subject baseline = new Subject(launchPassThrough(), "S0")) {
            Trials trials = new Trials(baseline, (name, sample) -> note("pass-through " + name, sample));
            sides.add(trials);
            trials.throughput("warm-up", first, index.intraday(first, 1));
            if (everything) {
                duringTheDay();
                closeInAReplay();
                closeOnALiveFeed();
                oneSymbol(new SimulatedIndex("ONE", 1, schedule, today.minusDays(HISTORY_DAYS + 30L)));
            } else {
                growth();
            }
        }
    }

    private void growth() {
        for (int day = 1; day < daysFor(WARM_UP_BARS); day++) {
            throughput("warm-up", day == 1 ? 20 : 1);
        }
        for (int day = 0; day < measuredDays(); day++) {
            throughput("ticks/s", 1);
        }
        // No night follows: it would show nothing new, and nights are most of the run.
        untilTheClose("ticks/s, 100 trades a bar", 100);
    }

    private int measuredDays() {
        return Math.min(3, daysFor(MEASURED_BARS));
    }

    private int daysFor(int bars) {
        return (int) Math.ceil((double) bars / symbolCount / points());
    }

    private Launched launchPassThrough() throws IOException {
        Files.write(
                folder.resolve("sizes"),
                subject.sizes.entrySet().stream()
                        .map(size -> size.getKey() + " " + size.getValue())
                        .toList());
        return Launched.command(
                folder,
                Map.of("MALLOC_ARENA_MAX", "2"),
                Stream.of(
                                Stream.of(Path.of(System.getProperty("java.home"), "bin", "java") + ""),
                                Usage.jvmOptions(subject.process.pid()).stream(),
                                Stream.of("-cp", System.getProperty("java.class.path"), PassThrough.class.getName()),
                                Stream.of("pass-through", market.toString(), Durations.format(bar), "sizes"))
                        .flatMap(words -> words)
                        .toList());
    }

    /** Seven days. */
    private void duringTheDay() {
        throughput("warm-up", 20);
        for (int day = 0; day < 3; day++) {
            throughput("ticks/s", 1);
        }
        throughput("ticks/s, 100 trades a bar", 100);
        for (int repeat = 0; repeat < 2; repeat++) {
            List<List<Tick>> day = index.nextDay();
            sides.forEach(side -> side.barByBar(day));
            night(day);
        }
    }

    private void throughput(String name, int trades) {
        night(untilTheClose(name, trades));
    }

    /** Gives the day, whose closing ticks are yet to be sent. */
    private List<List<Tick>> untilTheClose(String name, int trades) {
        List<List<Tick>> day = index.nextDay();
        List<Tick> ticks = index.intraday(day, trades);
        sides.forEach(side -> side.throughput(name, day, ticks));
        return day;
    }

    private void night(List<List<Tick>> day) {
        Usage before = subject.usage();
        note("s to refit all", subject.millisUntil(day.get(points()), subject.dayAhead, symbolCount) / 1000);
        noteMemory();
        // A real morning is hours away, and does not meet the night's writes to disk.
        Subject.pause(2000);
        Usage night = subject.usage().since(before);
        note("a night's CPU, in times that of its fitting", night.cpu() / night.fitting());
        note("MB to disk a night, per symbol", night.writtenMegabytes() / symbolCount);
    }

    private void noteMemory() {
        double resident = subject.memory("VmRSS");
        note("resident MB after each night", resident);
        note("resident MB after each night, less the heap", resident - Usage.residentHeap(subject.process.pid()));
    }

    /** First a close alone; then one with two more days right behind it, whose ticks wait for the refits. */
    private void closeInAReplay() {
        List<List<Tick>> first = index.nextDay();
        subject.secondsToProcess(index.intraday(first, 1), 2L * symbolCount * (points() - 1));
        meanwhile(
                "open market's ms, replayed close",
                () -> subject.millisUntil(first.get(points()), subject.dayAhead, symbolCount));
        noteMemory();
        List<List<Tick>> day = index.nextDay();
        subject.secondsToProcess(index.intraday(day, 1), 2L * symbolCount * (points() - 1));
        List<List<Tick>> next = index.nextDay();
        List<List<Tick>> last = index.nextDay();
        meanwhile("open market's ms, behind a replayed close and two more days", () -> {
            subject.send(day.get(points()), Envelope.REPLAY);
            next.forEach(ticks -> subject.send(ticks, Envelope.REPLAY));
            subject.send(index.intraday(last, 1), Envelope.REPLAY);
            subject.intraday.awaitMore(2 * 2L * symbolCount * (points() - 1));
            subject.dayAhead.awaitMore(2L * symbolCount);
        });
        lastClose = last.get(points());
    }

    private void closeOnALiveFeed() {
        if (System.currentTimeMillis() - lastClose.get(0).stamp()
                > Duration.ofMinutes(55).toMillis()) {
            throw new IllegalStateException("The run took so long that today's close no longer counts as live");
        }
        meanwhile("open market's ms, at rest", () -> Subject.pause(3000));
        meanwhile("open market's ms, live close", () -> {
            subject.send(lastClose, Envelope.FEED);
            subject.dayAhead.awaitMore(symbolCount);
        });
        noteMemory();
    }

    /** Closes one bar after another on the market that is still open, for as long as the work takes. */
    private void meanwhile(String name, Runnable work) {
        CompletableFuture<Void> busy = CompletableFuture.runAsync(work);
        while (!busy.isDone() && openMarketTicks.hasNext()) {
            Subject.pause(25);
            note(name, subject.millisUntil(List.of(openMarketTicks.next()), subject.openMarket, 2));
        }
        busy.join();
    }

    private void oneSymbol(SimulatedIndex one) {
        subject.load(one, HISTORY_DAYS);
        for (int samples = 0; samples < LATENCY_SAMPLES; samples += points() - 1) {
            List<List<Tick>> day = one.nextDay();
            sides.forEach(side -> side.tickByTick(day));
            subject.millisUntil(day.get(points()), subject.dayAhead, 1);
        }
    }

    private void loadOpenMarket(LocalDate today) {
        Schedule roundTheClock = Schedule.of(Market.of("24H"), bar);
        SimulatedIndex open = new SimulatedIndex(Subject.OPEN_MARKET, OPEN_SYMBOLS, roundTheClock, today.minusDays(40));
        subject.load(open, 31);

        List<List<Tick>> day = open.nextDay();
        subject.send(day.get(0), Envelope.REPLAY);
        subject.millisUntil(day.get(1), subject.openMarket, 2L * OPEN_SYMBOLS);
        Subject.pause(1000);
        subject.dayAhead.forgetSurplus();
        subject.openMarket.forgetSurplus();
        openMarketTicks =
                day.subList(2, day.size() - 1).stream().flatMap(List::stream).iterator();
    }

    private Path writeHistory() throws IOException {
        Path file = folder.resolve("history.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            TickWriter writer = TickWriter.to(out, Schedules.of(schedule));
            for (int day = 0; day < HISTORY_DAYS; day++) {
                index.nextDay().forEach(ticks -> ticks.forEach(writer::write));
            }
        }
        note("ticks of history", (double) HISTORY_DAYS * symbolCount * (points() + 1));
        return file;
    }

    private void loadHistory(Path file) throws IOException {
        long start = System.nanoTime();
        List<String> args = new ArrayList<>(List.of("--history", file.toString()));
        args.addAll(subject.flags);
        try (Launched replay = launcher().launch("replay", args)) {
            await().atMost(Subject.PATIENCE)
                    .until(() -> ProcessHandle.of(replay.pid()).isEmpty());
            replay.awaitSuccess();
            note("s for replay --history to read and send", (System.nanoTime() - start) / 1e9);
            subject.dayAhead.awaitMore(symbolCount);
            note("s from replay --history to every symbol's first forecast", (System.nanoTime() - start) / 1e9);
        }
        Files.delete(file);
    }

    private Launcher launcher() {
        return new Launcher(folder, market, bar);
    }

    private int points() {
        return schedule.gridAfter(LocalDate.EPOCH).points();
    }

    private void note(String name, double sample) {
        if (!figures.containsKey(name)) {
            System.err.println("Measuring " + name);
        }
        figures.computeIfAbsent(name, first -> new ArrayList<>()).add(sample);
    }
}
