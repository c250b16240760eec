package io.daycurve.wire;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Codec} as a plain Kafka {@link Serde}, for values, in Java producers and consumers. Null stays null.
 *
 * <pre>{@code
 * var serde = AvroSerde.of(Forecast.class, Map.of("schema.registry.url", "http://localhost:8081"));
 * var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), serde.deserializer());
 * }</pre>
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T>, Serializer<T>, Deserializer<T> {
    private final Codec<T> codec;

    private AvroSerde(Codec<T> codec) {
        this.codec = codec;
    }

    /** A Serde on the built-in client. The properties may be a {@code Properties} that also holds Kafka's. */
    public static <T extends SpecificRecord> AvroSerde<T> of(Class<T> type, Map<?, ?> properties) {
        Map<String, String> settings = new HashMap<>();
        properties.forEach((name, value) -> settings.put(String.valueOf(name), String.valueOf(value)));
        return new AvroSerde<>(Wire.of(settings, null).codec(type));
    }

    @Override
    public Serializer<T> serializer() {
        return this;
    }

    @Override
    public Deserializer<T> deserializer() {
        return this;
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T value) {
        return serialize(topic, new RecordHeaders(), value);
    }

    @Override
    public byte @Nullable [] serialize(String topic, Headers headers, @Nullable T value) {
        return value == null ? null : codec.encode(topic, headers, value);
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] value) {
        return deserialize(topic, new RecordHeaders(), value);
    }

    @Override
    public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] value) {
        return value == null ? null : codec.decode(topic, headers, value);
    }

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        // It was configured when it was made.
    }

    @Override
    public void close() {
        // The built-in client holds nothing open.
    }
}
