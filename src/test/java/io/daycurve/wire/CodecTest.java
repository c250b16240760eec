package io.daycurve.wire;

import static io.daycurve.wire.AvroBytes.framed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.FailureException;
import io.daycurve.avro.Curve;
import io.daycurve.avro.DayAheadForecast;
import io.daycurve.avro.Forecast;
import io.daycurve.avro.Rejected;
import io.daycurve.avro.Score;
import io.daycurve.avro.Tick;
import io.daycurve.embedded.LocalRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private LocalRegistry registry;

    @BeforeEach
    void start(@TempDir Path dir) {
        registry = LocalRegistry.start(dir, 0);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {Tick.class, Forecast.class, DayAheadForecast.class, Curve.class, Score.class, Rejected.class})
    <T extends SpecificRecord> void everyRecordHasAvrosOwnBytesAndIsReadBackByAnotherClient(Class<T> type) {
        Codec<T> writer = wire().codec(type);
        Codec<T> reader = wire().codec(type);
        for (int seed = 0; seed < 20; seed++) {
            T sent = SampleRecords.random(type, seed);
            byte[] value = writer.encode("t", new RecordHeaders(), sent);
            assertThat(value).isEqualTo(framed(1, plain(sent)));
            assertThat(reader.decode("t", new RecordHeaders(), value)).isEqualTo(sent);
        }
    }

    @Test
    void theFastPathGivesAvrosOwnBytesAtAnyLengthOnManyThreads() {
        Codec<Forecast> codec = wire().codec(Forecast.class);
        IntStream.of(0, 1, 63, 64, 74, 1440, 74, 0, 300, 2).parallel().forEach(points -> {
            for (int seed = 0; seed < 10; seed++) {
                Forecast sent = SampleRecords.forecast(points, seed);
                assertThat(codec.encode("t", new RecordHeaders(), sent)).isEqualTo(framed(1, plain(sent)));
            }
        });
    }

    @Test
    void aRecordThatFailsHalfWayLeavesNothingInTheNext() {
        Codec<Forecast> codec = wire().codec(Forecast.class);
        Forecast broken = SampleRecords.forecast(5, 1);
        broken.setBands(null);
        assertThatThrownBy(() -> codec.encode("t", new RecordHeaders(), broken)).hasMessageContaining("bands");
        Forecast sound = SampleRecords.forecast(5, 2);
        assertThat(codec.encode("t", new RecordHeaders(), sound)).isEqualTo(framed(1, plain(sound)));
    }

    @Test
    void encodingDropsSchemaIdsCopiedFromTheInputAndKeepsOtherHeaders() {
        Headers headers = AvroBytes.guidHeader(new UUID(1, 2))
                .add("__key_schema_id", new byte[17])
                .add("trace", new byte[1]);
        wire().codec(Tick.class).encode("t", headers, SampleRecords.tick());
        assertThat(headers).extracting(Header::key).containsExactly("trace");
    }

    @Test
    void aRecordFromBeforeAFieldWasAddedGetsItsDefault() {
        var older =
                new Schema.Parser().parse(Rejected.getClassSchema().toString().replace("\"symbol\"", "\"dropped\""));
        Rejected sent = SampleRecords.random(Rejected.class, 1);
        sent.setSymbol("XAO");
        try (ScriptedRegistry scripted = new ScriptedRegistry()) {
            Rejected read = Wire.of(scripted.properties(), null)
                    .codec(Rejected.class)
                    .decode("t", new RecordHeaders(), framed(scripted.add(older), plain(sent)));
            sent.setSymbol(null);
            assertThat(read).isEqualTo(sent);
        }
    }

    @Test
    void anotherKindOfRecordOrTrailingBytesAreUndecodable() {
        byte[] tick = wire().codec(Tick.class).encode("t", new RecordHeaders(), SampleRecords.tick());
        assertThatThrownBy(() -> wire().codec(Forecast.class).decode("t", new RecordHeaders(), tick))
                .isInstanceOf(UndecodableException.class)
                .hasMessageContaining("Tick cannot be read as a Forecast");
        byte[] longer = framed(1, plain(SampleRecords.tick()), new byte[1]);
        assertThatThrownBy(() -> wire().codec(Tick.class).decode("t", new RecordHeaders(), longer))
                .isInstanceOf(UndecodableException.class)
                .hasMessageContaining("follow");
    }

    @Test
    void anIncompatibleSubjectIsAFailureThatWaitingWillNotMend() {
        wire().codec(Tick.class).register("t");
        assertThatThrownBy(() -> wire().codec(Forecast.class).register("t"))
                .isExactlyInstanceOf(FailureException.class)
                .hasMessageContainingAll("'t-value'", "409", "compatibility");
    }

    @Test
    void withoutAutoRegistrationTheSchemaMustBeThereAlready() {
        Codec<Tick> lookingUp = Wire.of(
                        Map.of("schema.registry.url", registry.url(), "auto.register.schemas", "false"), null)
                .codec(Tick.class);
        assertThatThrownBy(() -> lookingUp.register("t"))
                .isExactlyInstanceOf(FailureException.class)
                .hasMessageContainingAll("auto.register.schemas", "schemas/Tick.avsc", "'t-value'");
        wire().codec(Tick.class).register("t");
        assertThat(lookingUp.encode("t", new RecordHeaders(), SampleRecords.tick()))
                .isEqualTo(framed(1, plain(SampleRecords.tick())));
    }

    @Test
    void onceRegisteredACodecOutlivesTheRegistry() {
        Codec<Tick> codec = wire().codec(Tick.class);
        codec.register("t");
        registry.close();
        byte[] value = codec.encode("t", new RecordHeaders(), SampleRecords.tick());
        assertThat(codec.decode("t", new RecordHeaders(), value)).isEqualTo(SampleRecords.tick());
        assertThatThrownBy(() -> codec.register("other")).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void theKafkaSerdeCarriesRecordsAndNulls() {
        Properties properties = new Properties();
        properties.put("schema.registry.url", registry.url());
        properties.put("max.poll.records", 5);
        try (AvroSerde<Tick> serde = AvroSerde.of(Tick.class, properties)) {
            byte[] value = serde.serializer().serialize("t", SampleRecords.tick());
            assertThat(serde.deserializer().deserialize("t", value)).isEqualTo(SampleRecords.tick());
            assertThat(serde.serializer().serialize("t", null)).isNull();
            assertThat(serde.deserializer().deserialize("t", null)).isNull();
        }
    }

    private Wire wire() {
        return Wire.of(Map.of("schema.registry.url", registry.url()), null);
    }

    private static byte[] plain(SpecificRecord value) {
        return AvroBytes.write(
                new SpecificDatumWriter<>(value.getSchema(), SpecificData.getForClass(value.getClass())), value);
    }
}
