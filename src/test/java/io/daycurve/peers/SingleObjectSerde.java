package io.daycurve.peers;

import io.daycurve.avro.Forecast;
import io.daycurve.avro.Tick;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** Avro's own single-object encoding, which the built-in client can neither write nor read. */
public final class SingleObjectSerde implements Serde<SpecificRecordBase> {
    @Override
    public Serializer<SpecificRecordBase> serializer() {
        return (topic, value) -> {
            try {
                ByteBuffer encoded =
                        new BinaryMessageEncoder<>(value.getSpecificData(), value.getSchema()).encode(value);
                byte[] bytes = new byte[encoded.remaining()];
                encoded.get(bytes);
                return bytes;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    @Override
    public Deserializer<SpecificRecordBase> deserializer() {
        return (topic, bytes) -> {
            try {
                return topic.endsWith(".ticks")
                        ? Tick.getDecoder().decode(bytes)
                        : Forecast.getDecoder().decode(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
