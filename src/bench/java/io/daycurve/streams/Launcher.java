package io.daycurve.streams;

import io.daycurve.Launched;
import io.daycurve.market.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the checkout's {@code daycurve} in a benchmark's folder, on its market and bar width. */
record Launcher(Path folder, Path market, Duration bar) {
    /** {@code run}, with its local broker. */
    Subject service(String... flags) {
        List<String> args = new ArrayList<>(
                List.of("--http-port", "0", "--broker-port", "0", "--registry-port", "0", "--data-dir", "data"));
        args.addAll(List.of(flags));
        return new Subject(launch("run", args).awaitRunning(), "S0");
    }

    Launched launch(String command, List<String> args) {
        List<String> words = new ArrayList<>(List.of(
                Path.of("daycurve").toAbsolutePath().toString(),
                command,
                "--market",
                market.toString(),
                "--bar",
                Durations.format(bar),
                "--symbol-markets",
                Subject.OPEN_MARKET + "*=24H"));
        words.addAll(args);
        return Launched.command(folder, Map.of("JAVA_HOME", System.getProperty("java.home")), words);
    }
}
