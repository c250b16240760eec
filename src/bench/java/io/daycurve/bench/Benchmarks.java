package io.daycurve.bench;

import io.daycurve.market.Durations;
import io.daycurve.streams.EndToEnd;
import io.daycurve.streams.LongRun;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.runner.RunnerException;

/** What {@code src/bench/run} starts. Each argument is a part: kernels, index, memory, or a size such as 50x1m. */
public final class Benchmarks {
    private static final List<String> ALL = List.of("kernels", "index", "50x5m", "50x1m");

    private Benchmarks() {}

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        List<String> parts = args.length == 0 ? ALL : List.of(args);
        if (!parts.stream().allMatch(part -> part.matches("kernels|index|memory|[1-9]\\d{0,3}x[15]m"))) {
            System.err.println("Cannot run " + parts
                    + "; name some of kernels, index, memory and sizes such as 500x1m, or none for " + ALL);
            System.exit(2);
        }
        Report report = new Report(System.out);
        report.heading(Runtime.getRuntime().availableProcessors() + " cores, Java " + Runtime.version());
        for (String part : parts) {
            report.heading(part);
            switch (part) {
                case "kernels" -> Kernels.measure(report);
                case "index" -> index(report);
                case "memory" -> new TreeMap<>(LongRun.measure()).forEach(report::figure);
                default -> {
                    String[] size = part.split("x", -1);
                    EndToEnd.measure(Integer.parseInt(size[0]), Durations.parse(size[1]), false)
                            .forEach(report::figure);
                }
            }
        }
    }

    private static void index(Report report) throws IOException, InterruptedException {
        Map<String, List<Double>> figures = EndToEnd.measure(500, Duration.ofMinutes(5), true);
        figures.forEach(report::figure);
        for (String name : List.of("ticks/s", "ticks/s, 100 trades a bar")) {
            report.atLeast(name, of(figures, name, 0.5), of(figures, "pass-through " + name, 0.5), 0.5);
        }
        String tick = "ms from tick to consumer";
        report.atMost("p99 " + tick, of(figures, tick, 0.99), of(figures, "pass-through " + tick, 0.99), 1.5);
        String bar = "ms to a bar's last forecast";
        report.atMost("median " + bar, of(figures, bar, 0.5), of(figures, "pass-through " + bar, 0.5), 2);
        report.atMost("peak resident MB, broker included", of(figures, "peak resident MB", 1), 2048, 1);
    }

    private static double of(Map<String, List<Double>> figures, String name, double share) {
        return Report.quantile(Objects.requireNonNull(figures.get(name), name), share);
    }
}
