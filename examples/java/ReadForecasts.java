import io.daycurve.avro.Forecast;
import io.daycurve.avro.PriceRange;
import io.daycurve.wire.AvroSerde;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints what each {@code anchored} forecast says of the day's close, until Ctrl-C. */
@SuppressWarnings("DefaultPackage") // Run as a single source file.
final class ReadForecasts {
    private ReadForecasts() {}

    public static void main(String[] args) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", System.getenv().getOrDefault("DAYCURVE_BOOTSTRAP_SERVERS", "127.0.0.1:9092"),
                "schema.registry.url",
                        System.getenv().getOrDefault("DAYCURVE_SCHEMA_REGISTRY_URL", "http://127.0.0.1:8081"),
                "group.id", "java-example",
                "auto.offset.reset", "earliest",
                // The default also shows the forecasts of a transaction that a crash undid.
                "isolation.level", "read_committed");
        try (var serde = AvroSerde.of(Forecast.class, settings);
                var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), serde.deserializer())) {
            consumer.subscribe(List.of("daycurve.forecasts.anchored"));
            while (true) {
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> print(record.value()));
            }
        }
    }

    private static void print(Forecast forecast) {
        int close = forecast.getTimes().size() - 1;
        PriceRange range = forecast.getIntervals().get(0);
        System.out.printf(
                Locale.ROOT,
                "%s %s close %.2f, %.0f%% within %.2f to %.2f%n",
                forecast.getSymbol(),
                forecast.getAsOf(),
                forecast.getPoint().get(close),
                100 * range.getLevel(),
                range.getLower().get(close),
                range.getUpper().get(close));
    }
}
