package io.daycurve.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.daycurve.Launched;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's examples, and clients that share no code with ours, on one running service with a symbol each. */
class ClientsIT {
    private static final int PARTITIONS = 4;

    /** Its {@code python3} sees Debian's packages, whatever else is on the path. */
    private static final Path SYSTEM_PROGRAMS = Path.of("/usr/bin");

    /** What the manual's commands expect in the folder they are run from. */
    private static final List<String> LINKED = List.of("examples", "target");

    @TempDir
    static Path folder;

    private static Launched service;
    private static Commands commands;

    @BeforeAll
    static void start() throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), Checkout.path(name));
        }
        Commands local = Commands.local();
        service = Launched.daycurve(
                        folder,
                        List.of("-Xmx1g", "-XX:TieredStopAtLevel=1"),
                        local.environment(),
                        List.of("run", "--partitions", Integer.toString(PARTITIONS)))
                .awaitRunning();
        commands = local.with("DAYCURVE_BOOTSTRAP_SERVERS", service.awaitErr("Kafka at ([0-9.:]+)"))
                .with("DAYCURVE_SCHEMA_REGISTRY_URL", service.awaitErr("registry at (\\S+)"));
    }

    @AfterAll
    static void stop() throws IOException {
        service.close();
        for (String name : LINKED) {
            Files.delete(folder.resolve(name));
        }
    }

    @Test
    void theJavaExamplesFeedAndConsumeAsTheManualSays() throws IOException {
        feedAndConsume(
                Prices.of("JAVA"), Path.of(System.getProperty("java.home"), "bin"), "SendTicks", "ReadForecasts");
    }

    @Test
    @Tag("external")
    void thePythonExamplesFeedJsonAndConsumeAsTheManualSays() throws IOException {
        Prices prices = Prices.of(hashedApart("PYTHON"));
        feedAndConsume(prices, SYSTEM_PROGRAMS, "send_ticks", "read_forecasts");
        assertThat(partitionsWithTicksOf(prices.symbol())).containsExactly(byJava(prices.symbol()));
    }

    @Test
    @Tag("external")
    void ticksThatLibrdkafkaHashesElsewhereJoinTheHistoryThatJavaSent() throws IOException {
        Prices all = Prices.of(hashedApart("CRC"));
        int half = all.ticks().size() / 2;
        Prices early = new Prices(all.symbol(), all.ticks().subList(0, half));
        Prices late = new Prices(all.symbol(), all.ticks().subList(half, 2 * half));
        commands.succeed(
                "replay",
                "--history",
                early.writeTo(folder.resolve("early.csv")).toString());
        late.writeTo(folder.resolve("late.csv"));

        finish(SYSTEM_PROGRAMS, "python3 examples/python/send_ticks.py partitioner=consistent_random <late.csv");

        all.assertForecastBy(commands.awaitForecasts(all));
        assertThat(partitionsWithTicksOf(all.symbol()))
                .containsExactlyInAnyOrder(byJava(all.symbol()), byLibrdkafka(all.symbol()));
    }

    @Test
    @Tag("external")
    void confluentsJavaScriptClientFeedsInEachFormAndDecodesTheForecasts() throws IOException {
        List<Prices> accepted = List.of(Prices.of("PREFIX"), Prices.of("HEADER"), Prices.of("WIDE"));
        for (Prices prices : accepted) {
            prices.writeTo(folder.resolve(prices.symbol() + ".js.csv"));
        }
        new Prices("INFERRED", Prices.of("INFERRED").ticks().subList(0, 1)).writeTo(folder.resolve("INFERRED.js.csv"));
        String peer = "node '" + Checkout.path("src/test/peers/peer.js") + "' ";

        finish(folder, peer + "send *.js.csv");

        try (Launched reader = start(folder, peer + "read daycurve.forecasts.anchored")) {
            for (Prices prices : accepted) {
                List<JsonNode> ours = commands.awaitForecasts(prices);
                prices.assertForecastBy(ours);
                List<String> theirs = awaitLines(reader, "{\"symbol\":\"" + prices.symbol() + "\"");
                assertThat(theirs).hasSameSizeAs(ours);
                for (int i = 0; i < ours.size(); i++) {
                    assertSame(Commands.json(theirs.get(i)), ours.get(i));
                }
            }
        }
        assertThat(commands.awaitTail(1, "rejected")).singleElement().satisfies(rejected -> {
            assertThat(rejected.get("reason").asText()).isEqualToIgnoringCase("UNDECODABLE");
            assertThat(rejected.get("detail").asText()).contains("timestamp", "float");
        });
    }

    private static void assertSame(JsonNode theirs, JsonNode ours) {
        assertThat(theirs.get("asOf").asLong()).isEqualTo(asOf(ours).toEpochMilli());
        assertThat(LocalDate.ofEpochDay(theirs.get("day").asLong()))
                .hasToString(ours.get("day").asText());
        for (String field : List.of("lastPrice", "point", "intervals", "bands", "high", "probabilityCloseAboveOpen")) {
            // JavaScript prints a whole double as an integer.
            assertThat(theirs.get(field)
                            .equals((a, b) -> a.isNumber() && a.asDouble() == b.asDouble() ? 0 : 1, ours.get(field)))
                    .as("%s: %s and %s", field, theirs.get(field), ours.get(field))
                    .isTrue();
        }
    }

    private static void feedAndConsume(Prices prices, Path programs, String producer, String consumer)
            throws IOException {
        prices.writeTo(folder.resolve("prices.csv"));
        try (Launched reader = start(programs, Checkout.manual("consuming.md", consumer))) {
            finish(programs, Checkout.manual("feeding.md", producer));
            List<JsonNode> forecasts = commands.awaitForecasts(prices);
            prices.assertForecastBy(forecasts);
            assertThat(awaitLines(reader, prices.symbol() + " "))
                    .containsExactlyElementsOf(
                            forecasts.stream().map(ClientsIT::line).toList());
        }
    }

    private static String line(JsonNode forecast) {
        return "%s %s close %s, 80%% within %s to %s"
                .formatted(
                        forecast.get("symbol").asText(),
                        asOf(forecast),
                        last(forecast.get("point")),
                        last(forecast.at("/intervals/0/lower")),
                        last(forecast.at("/intervals/0/upper")));
    }

    private static BigDecimal last(JsonNode prices) {
        return prices.get(prices.size() - 1).decimalValue().setScale(2, RoundingMode.HALF_UP);
    }

    private static Instant asOf(JsonNode forecast) {
        return OffsetDateTime.parse(forecast.get("asOf").asText()).toInstant();
    }

    private static List<String> awaitLines(Launched reader, String start) {
        return await().atMost(Launched.PATIENCE)
                .failFast(() -> assertThat(ProcessHandle.of(reader.pid()))
                        .as("the consumer, after: %s", reader.err())
                        .isPresent())
                .until(
                        () -> {
                            String out = reader.out();
                            return out.substring(0, out.lastIndexOf('\n') + 1)
                                    .lines()
                                    .filter(line -> line.startsWith(start))
                                    .toList();
                        },
                        lines -> lines.size() >= Prices.FORECASTS);
    }

    private static Launched start(Path programs, String script) {
        return Checkout.shell(folder, programs, commands.environment(), script);
    }

    private static void finish(Path programs, String script) {
        try (Launched child = start(programs, script)) {
            child.awaitSuccess();
        }
    }

    /** A symbol that the two families of clients send to different partitions. */
    private static String hashedApart(String stem) {
        return IntStream.range(0, 100)
                .mapToObj(i -> stem + i)
                .filter(symbol -> byJava(symbol) != byLibrdkafka(symbol))
                .findFirst()
                .orElseThrow();
    }

    private static int byJava(String symbol) {
        return Utils.toPositive(Utils.murmur2(symbol.getBytes(UTF_8))) % PARTITIONS;
    }

    private static int byLibrdkafka(String symbol) {
        CRC32 hash = new CRC32();
        hash.update(symbol.getBytes(UTF_8));
        return (int) (hash.getValue() % PARTITIONS);
    }

    private static List<Integer> partitionsWithTicksOf(String symbol) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                commands.environment().get("DAYCURVE_BOOTSTRAP_SERVERS"),
                "auto.offset.reset",
                "earliest");
        List<TopicPartition> partitions = IntStream.range(0, PARTITIONS)
                .mapToObj(i -> new TopicPartition("daycurve.ticks", i))
                .toList();
        List<Integer> found = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            await().pollInSameThread().atMost(Launched.PATIENCE).until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(tick -> {
                    if (symbol.equals(tick.key())) {
                        found.add(tick.partition());
                    }
                });
                return partitions.stream().allMatch(partition -> consumer.position(partition) >= ends.get(partition));
            });
        }
        return found.stream().distinct().toList();
    }
}
