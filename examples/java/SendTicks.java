import static java.nio.charset.StandardCharsets.UTF_8;

import io.daycurve.avro.Tick;
import io.daycurve.wire.AvroSerde;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.OffsetDateTime;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends the {@code timestamp,symbol,price} lines on standard input to Daycurve, as Avro. */
@SuppressWarnings("DefaultPackage") // Run as a single source file.
final class SendTicks {
    private SendTicks() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports a failure, and closing waits for all.
    public static void main(String[] args) throws IOException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", System.getenv().getOrDefault("DAYCURVE_BOOTSTRAP_SERVERS", "127.0.0.1:9092"),
                "schema.registry.url",
                        System.getenv().getOrDefault("DAYCURVE_SCHEMA_REGISTRY_URL", "http://127.0.0.1:8081"));
        try (var serde = AvroSerde.of(Tick.class, settings);
                var producer = new KafkaProducer<>(settings, new StringSerializer(), serde.serializer());
                var lines = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            lines.readLine(); // The header.
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = line.split(",", -1);
                var tick = new Tick(cells[1], OffsetDateTime.parse(cells[0]).toInstant(), Double.valueOf(cells[2]));
                producer.send(new ProducerRecord<>("daycurve.ticks", cells[1], tick), (sent, failure) -> {
                    if (failure != null) {
                        System.err.println("a tick was not delivered: " + failure);
                        System.exit(1);
                    }
                });
            }
        }
    }
}
