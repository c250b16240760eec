package io.daycurve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.daycurve.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The arithmetic, by JMH, and the whole backtest process, each beside the NumPy reference on one thread. */
final class Kernels {
    private static final Path REFERENCE = Path.of("../shared/reference").toAbsolutePath();
    private static final Path SPY =
            Path.of("../shared/data/prices/spy_2023_2025.csv").toAbsolutePath();
    private static final Map<String, String> ONE_THREAD =
            Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1", "PYTHONDONTWRITEBYTECODE", "1");
    private static final int BACKTESTS = 5;

    private Kernels() {}

    static void measure(Report report) throws IOException, RunnerException {
        boolean reference = Files.exists(SPY) && Files.exists(REFERENCE);
        Map<String, Double> millis = jmh(reference);
        for (String kernel : List.of("plsUpdate", "sieveFar1", "nightly")) {
            report.figure(kernel + " ms, 390 points", List.of(millis.get(kernel + 390)));
        }
        if (!reference) {
            millis.forEach((kernel, time) -> report.figure(kernel + " ms", List.of(time)));
            report.heading("No NumPy baseline: ../shared is absent");
            return;
        }
        Path folder = Files.createTempDirectory("daycurve-benchmark");
        try {
            JsonNode numpy = new ObjectMapper().readTree(python(folder, "timing.py"));
            double sieve = 1000 * numpy.get("sieveBootstrap").asDouble();
            double update = 1000 * numpy.get("plsUpdateWithIntervals").asDouble();
            report.atMost("PLS update with intervals, ms", millis.get("plsUpdate78"), update, 1 / 20.0);
            report.atMost("Sieve bootstrap, FAR(1), ms", millis.get("sieveFar178"), sieve, 1 / 5.0);
            report.atMost("A symbol's nightly work, ms", millis.get("nightly78"), sieve, 1 / 2.0);
            backtest(folder, report);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static Map<String, Double> jmh(boolean realPrices) throws RunnerException {
        Map<String, Double> millis = new HashMap<>();
        OptionsBuilder options = new OptionsBuilder();
        options.include(KernelBenchmarks.class.getName())
                .jvmArgsAppend("-Ddaycurve.bench.file=" + (realPrices ? SPY : ""))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        for (RunResult result : new Runner(options.build()).run()) {
            millis.put(
                    result.getPrimaryResult().getLabel() + result.getParams().getParam("points"),
                    result.getPrimaryResult().getScore() / 1000);
        }
        return millis;
    }

    private static void backtest(Path folder, Report report) {
        List<String> command =
                new ArrayList<>(List.of(Path.of("daycurve").toAbsolutePath() + "", "backtest", SPY + ""));
        command.addAll(List.of("--market", "XNYS", "--train", "200", "--test", "50", "--paper", "--json"));
        List<Double> ours = new ArrayList<>();
        for (int run = 0; run < BACKTESTS; run++) {
            ours.add(seconds(() -> Launched.command(folder, Map.of(), command).awaitSuccess()));
        }
        double numpy = seconds(() -> python(folder, "backtest.py"));
        report.atMost("backtest on SPY, whole process, s", Report.quantile(ours, 0.5), numpy, 1 / 8.0);
    }

    private static String python(Path folder, String script) {
        return Launched.command(
                        folder,
                        ONE_THREAD,
                        List.of("python3", REFERENCE.resolve(script).toString(), SPY.toString()))
                .awaitSuccess()
                .out();
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
