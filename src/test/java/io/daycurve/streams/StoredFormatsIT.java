package io.daycurve.streams;

import static io.daycurve.streams.Scenario.FIRST;
import static io.daycurve.streams.Scenario.MODEL;
import static io.daycurve.streams.Scenario.TODAY;
import static io.daycurve.streams.Scenario.UPDATES;
import static io.daycurve.streams.Scenario.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.avro.Curve;
import io.daycurve.avro.Forecast;
import io.daycurve.avro.Rejected;
import io.daycurve.avro.Score;
import io.daycurve.curve.Tick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every released format must still open. A fixture holds the changelogs and the layout topic of a run on simulated prices
 * that stopped at 10:27 with a jump in its history in doubt. Never rewrite one: a new format adds a folder.
 */
class StoredFormatsIT extends BrokerTest {
    private static final Path FIXTURES = Path.of("src/test/resources/formats");
    private static final double PRICE = 8000;

    @ParameterizedTest
    @ValueSource(strings = "v1")
    void aServiceCarriesOnFromTheStoresOfARelease(String version) throws Exception {
        Namespace space = namespace("old-" + version, 1);
        load(space, FIXTURES.resolve(version).resolve("stores.txt"));
        List<Tick> stored = new ArrayList<>();
        new StoredPrices(space.cluster).forEach(stored::add);
        assertThat(stored).hasSize(12 * 13 + 8);

        space.start(folder, MODEL);
        space.send(List.of(new Tick("XAO", at("10:45"), PRICE + 9)), Envelope.REPLAY)
                .send(List.of(new Tick("XAO", at("11:00"), PRICE)), Envelope.REPLAY_END);

        assertThat((Forecast) space.awaitForecasts("pls", 2).get(0))
                .returns(6, Forecast::getPointsSeen)
                .returns(PRICE, Forecast::getOpenPrice)
                .returns(PRICE + 7, Forecast::getLastPrice)
                .returns(12, Forecast::getTrainingDays);
        assertThat(((Curve) space.awaitRecords(space.topics.curves(), 1).get(0)).getPrices())
                .startsWith(PRICE + 1, PRICE + 2.5, PRICE + 3, PRICE + 4, PRICE + 5, PRICE + 7);
        assertThat(((Rejected) space.awaitRecords(space.topics.rejected(), 1).get(0))
                        .getDetail()
                        .toString())
                .contains("the price 12000.0");
        assertThat(((Score) space.awaitRecords(space.topics.scores(), 1).get(0))
                        .getRolling()
                        .getDays())
                .isEqualTo(2);
    }

    @Test
    @EnabledIfSystemProperty(named = "daycurve.fixture", matches = "v\\d+", disabledReason = "writes a new fixture")
    void writeTheFixtureOfThisRelease() throws IOException {
        Namespace space = namespace("fixture", 1);
        List<Tick> past = Scenario.ticks(List.of("XAO"), FIRST, TODAY);
        double scale = PRICE / past.get(past.size() - 1).price();
        List<Tick> ticks = new ArrayList<>();
        past.forEach(tick -> ticks.add(new Tick("XAO", tick.stamp(), Math.rint(tick.price() * scale))));
        for (int slot = 0; slot <= 5; slot++) {
            ticks.add(new Tick("XAO", at("10:00") + slot * 300_000L, PRICE + slot));
        }
        ticks.add(new Tick("XAO", at("10:10"), PRICE + 2.5));
        ticks.add(new Tick("XAO", at("10:26"), PRICE + 6));
        space.start(folder, MODEL);
        space.send(ticks, Envelope.REPLAY)
                .send(List.of(new Tick("XAO", at("10:01") - 86_400_000, 12_000)), Envelope.HISTORY)
                .send(List.of(new Tick("XAO", at("10:27"), PRICE + 7)), Envelope.REPLAY)
                .awaitProcessed();
        assertThat(space.awaitForecasts("pls", 2 * UPDATES + 5)).hasSize(2 * UPDATES + 5);

        List<String> lines = new ArrayList<>();
        topics(space).forEach((name, topic) -> {
            Map<String, String> latest = new TreeMap<>();
            try (TopicReader reader = TopicReader.fromStart(space.cluster, List.of(topic))) {
                reader.untilNow().forEach(record -> latest.put(text(record.key()), text(record.value())));
            }
            latest.forEach((key, value) -> lines.add(name + " " + key + " " + value));
        });
        Path fixture = Files.createDirectories(FIXTURES.resolve(System.getProperty("daycurve.fixture")));
        Files.write(fixture.resolve("stores.txt"), lines, StandardOpenOption.CREATE_NEW);
    }

    private static void load(Namespace space, Path fixture) throws Exception {
        Map<String, String> topics = topics(space);
        try (Admin admin = connection().admin();
                var producer = connection().producer(Map.of())) {
            admin.createTopics(topics.values().stream()
                            .map(topic ->
                                    new NewTopic(topic, 1, (short) 1).configs(Map.of("cleanup.policy", "compact")))
                            .toList())
                    .all()
                    .get();
            for (String line : Files.readAllLines(fixture)) {
                String[] parts = line.split(" ", -1);
                Base64.Decoder bytes = Base64.getDecoder();
                var unused = producer.send(
                        new ProducerRecord<>(topics.get(parts[0]), bytes.decode(parts[1]), bytes.decode(parts[2])));
            }
        }
    }

    /** The names are spelt out, since they are part of the format. */
    private static Map<String, String> topics(Namespace space) {
        String name = space.topics.namespace();
        Map<String, String> topics = new TreeMap<>(Map.of("layout", name + ".layout"));
        List.of("partial-curves", "day-curves", "models", "scores")
                .forEach(store -> topics.put(store, name + "-" + store + "-changelog"));
        return topics;
    }

    private static String text(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
