package io.daycurve.streams;

import static io.daycurve.streams.Scenario.MODEL;
import static io.daycurve.streams.Scenario.UPDATES;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.Launched;
import io.daycurve.curve.Tick;
import io.daycurve.forecast.Methods;
import io.daycurve.forecast.ModelSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.api.Test;

/** After each fault, a read_committed consumer has exactly what it has after an unbroken run of one instance. */
class FaultsIT extends BrokerTest {
    private static final String[] SYMBOLS =
            IntStream.range(0, 8).mapToObj(i -> "S" + i).toArray(String[]::new);
    private static final int DAYS = 3;
    private static final int PARTITIONS = 2;
    private static final List<Tick> TICKS = Scenario.days(DAYS, SYMBOLS);

    /** The middle of the first day, and of the second. */
    private static final int FIRST_NOON = 6 * SYMBOLS.length + 3;

    private static final int SECOND_NOON = FIRST_NOON + 13 * SYMBOLS.length;

    /** The second market makes an instance read ahead of its refits. */
    private static final String[] SLOW_REFITS = {
        "--bootstrap", "4000", "--refit-threads", "1", "--symbol-markets", "BTC=24H"
    };

    private static Map<String, List<String>> unbroken;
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
    void aKillWithForecastsUncommittedAndThenTheLossOfLocalState() throws IOException {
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
        PathUtils.deleteDirectory(folder.resolve("data"));

        space.launch(folder, "data");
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
        assertThat(Launched.daycurve(folder, export.toArray(String[]::new))
                        .awaitSuccess()
                        .err())
                .containsPattern("Left out [1-9]\\d* ticks that still wait for a refit");
        PathUtils.deleteDirectory(folder.resolve("data"));

        space.launch(folder, "data", SLOW_REFITS);
        assertThat(finished(space)).isEqualTo(unbrokenWithSlowRefits());
    }

    @Test
    void oneOfTwoInstancesKilled() {
        Namespace space = loaded("pair");
        Launched one = space.launch(folder, "one");
        space.launch(folder, "two").awaitRunning();
        one.awaitRunning();
        awaitOnePartitionEach(space);
        feed(space, 0, SECOND_NOON).awaitForecasts("pls", UPDATES * SYMBOLS.length);
        one.kill();
        assertUnbroken(feed(space, SECOND_NOON, TICKS.size()));
    }

    @Test
    void twoInstancesShareThePartitions() {
        Namespace space = loaded("shared");
        space.start(folder.resolve("one"), MODEL);
        space.start(folder.resolve("two"), MODEL);
        awaitOnePartitionEach(space);
        assertUnbroken(feed(space, 0, TICKS.size()));
    }

    @Test
    void theBrokerAwayForAWhile() {
        Namespace space = loaded("broker");
        Service service = space.start(folder, MODEL);
        feed(space, 0, SECOND_NOON);
        broker.close();
        try {
            Namespace.until(() -> !service.brokerAnswers());
        } finally {
            startBroker();
        }
        assertUnbroken(feed(space, SECOND_NOON, TICKS.size()));
    }

    @Test
    void theRegistryAwayUntilAnyOpenTransactionHasTimedOut() {
        Namespace space = namespace("registry", PARTITIONS);
        Launched service =
                space.launch(folder, "data", "-X", "commit.interval.ms=2000").awaitRunning();
        space.send(List.of(), Envelope.REPLAY);
        registry.close();
        try (Admin admin = connection().admin()) {
            // JSON needs no registry, and opens a transaction. The Avro tick behind it has a schema not yet fetched.
            space.sendJson(Scenario.history(SYMBOLS), Envelope.HISTORY, false);
            feed(space, 0, FIRST_NOON);
            service.awaitErr("Waiting for the schema registry");
            Namespace.until(() -> admin.listTransactions().all().get().stream()
                    .noneMatch(transaction -> transaction.transactionalId().startsWith("registry-")
                            && transaction.state() == TransactionState.ONGOING));
        } finally {
            startRegistry();
        }
        assertUnbroken(feed(space, FIRST_NOON, TICKS.size()));
    }

    private static void awaitOnePartitionEach(Namespace space) {
        try (Admin admin = connection().admin()) {
            String group = space.topics.namespace();
            Namespace.until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                    .map(member -> member.assignment().topicPartitions().size())
                    .toList()
                    .equals(List.of(1, 1)));
        }
    }

    private Namespace loaded(String name) {
        return namespace(name, PARTITIONS).send(Scenario.history(SYMBOLS), Envelope.HISTORY);
    }

    private static Namespace feed(Namespace space, int from, int to) {
        return space.send(TICKS.subList(from, to), Envelope.REPLAY);
    }

    private void assertUnbroken(Namespace space) {
        Map<String, List<String>> actual = finished(space);
        if (unbroken == null) {
            unbroken = unbrokenRun("unbroken", MODEL);
        }
        assertThat(actual).isEqualTo(unbroken);
    }

    private Map<String, List<String>> unbrokenWithSlowRefits() {
        if (unbrokenAndSlow == null) {
            unbrokenAndSlow = unbrokenRun("slow-unbroken", MODEL.withBootstrap(4000));
        }
        return unbrokenAndSlow;
    }

    private Map<String, List<String>> unbrokenRun(String name, ModelSettings model) {
        Namespace space = loaded(name);
        space.start(folder.resolve(name), model);
        Map<String, List<String>> published = finished(feed(space, 0, TICKS.size()));
        assertThat(published).hasSize(5 * SYMBOLS.length);
        assertThat(published.get(".forecasts.pls S0")).hasSize(DAYS * UPDATES);
        return published;
    }

    private static Map<String, List<String>> finished(Namespace space) {
        space.awaitProcessed().awaitForecasts("ts", (DAYS + 1) * SYMBOLS.length);
        return space.published();
    }
}
