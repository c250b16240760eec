package io.daycurve.streams;

import static io.daycurve.streams.Scenario.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.Launched;
import io.daycurve.cli.Main;
import io.daycurve.forecast.Methods;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;

/** An instance stops or is killed, and starts again. */
class FaultsIT extends FaultTest {
    /** The second market makes an instance read ahead of its refits. */
    private static final String[] SLOW_REFITS = {
        "--bootstrap", "4000", "--refit-threads", "1", "--symbol-markets", "BTC=24H"
    };

    private static Map<String, List<String>> unbrokenAndSlow;

    @Test
    void aStopAndAStartAtNoon() {
        Namespace space = loaded("restart");
        Launched first = space.launch(folder, "data").awaitRunning();
        feed(space, 0, FIRST_NOON).awaitProcessed();
        first.stop();
        assertThat(first.err()).contains("Stopping.").doesNotContain("Exception", "WARN", "ERROR");

        space.launch(folder, "data");
        assertUnbroken(feed(space, FIRST_NOON, TICKS.size()));
    }

    @Test
    void aKillWithForecastsUncommittedAndThenTheLossOfLocalState() {
        Namespace space = loaded("kill");
        // This instance never commits, so that the kill is sure to leave forecasts in an open transaction.
        Launched first = space.launch(
                        folder, "data", "-X", "commit.interval.ms=600000", "-X", "transaction.timeout.ms=600000")
                .awaitRunning();
        feed(space, 0, FIRST_NOON);
        var forecasts = space.cluster.partitions(space.topics.forecasts(Methods.named("pls")));
        Namespace.until(() -> Cluster.behind(space.cluster.written(forecasts), space.cluster.ends(forecasts)) > 0);
        first.kill();

        Launched second = space.launch(folder, "data");
        feed(space, FIRST_NOON, SECOND_NOON).awaitProcessed();
        second.kill();

        space.start(folder.resolve("empty"), MODEL);
        assertUnbroken(feed(space, SECOND_NOON, TICKS.size()));
    }

    @Test
    void aKillDuringTheRefits() {
        Namespace space = loaded("refit");
        Launched first = space.launch(folder, "data", SLOW_REFITS).awaitRunning();
        feed(space, 0, 13 * SYMBOLS.length).awaitRecords(space.topics.curves(), SYMBOLS.length);
        first.kill();
        assertThat(space.published().entrySet().stream()
                        .filter(stream -> stream.getKey().startsWith(".scores")))
                .as("symbols whose refit was done before the kill")
                .hasSizeLessThan(SYMBOLS.length);

        // Nothing more is fed until the refits that were owed have come by themselves.
        space.launch(folder, "data", SLOW_REFITS);
        space.awaitForecasts("ts", 2 * SYMBOLS.length);

        assertThat(finished(feed(space, 13 * SYMBOLS.length, TICKS.size()))).isEqualTo(unbrokenWithSlowRefits());
    }

    @Test
    void aKillWithTicksDeferredAndThenTheLossOfLocalState() throws IOException {
        Namespace space = feed(loaded("deferred"), 0, TICKS.size());
        Launched first = space.launch(folder, "data", SLOW_REFITS);
        space.awaitRead();
        first.kill();
        List<String> export = new ArrayList<>(List.of("export"));
        export.addAll(space.flags());
        StringWriter err = new StringWriter();
        assertThat(Main.run(
                        Map.of(),
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(err),
                        export.toArray(String[]::new)))
                .isZero();
        assertThat(err.toString()).containsPattern("Left out [1-9]\\d* ticks that still wait for a refit");
        PathUtils.deleteDirectory(folder.resolve("data"));

        space.launch(folder, "data", SLOW_REFITS);
        assertThat(finished(space)).isEqualTo(unbrokenWithSlowRefits());
    }

    private Map<String, List<String>> unbrokenWithSlowRefits() {
        if (unbrokenAndSlow == null) {
            unbrokenAndSlow = unbrokenRun("slow-unbroken", MODEL.withBootstrap(4000));
        }
        return unbrokenAndSlow;
    }
}
