package io.daycurve.wire;

import static io.daycurve.wire.AvroBytes.bare;
import static io.daycurve.wire.AvroBytes.framed;
import static io.daycurve.wire.AvroBytes.recordOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.daycurve.avro.Forecast;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterContainer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

class DecoderPropertiesTest {
    private static final Schema RICH = recordOf(
            "book:{'type':'map','values':['null','bytes',{'type':'fixed','name':'F','size':3}]}",
            "price:['float','double','int']",
            "side:{'type':'enum','name':'Side','symbols':['BUY','SELL']}",
            "symbol:['null','string']",
            "fills:{'type':'array','items':{'type':'record','name':'Fill','fields':[{'name':'odd','type':'boolean'}]}}",
            "timestamp:long");
    private static final byte[] JSON =
            "{\"symbol\":\"XAO\",\"x\":[1,{\"y\":null}],\"timestamp\":\"2024-08-27T10:05:00+10:00\",\"price\":8.3e3}"
                    .getBytes(UTF_8);

    private static final ScriptedRegistry REGISTRY = new ScriptedRegistry();
    private static final int RICH_ID = REGISTRY.add(RICH);
    private static final int FORECAST_ID = REGISTRY.add(Forecast.getClassSchema());
    private static final Wire WIRE = Wire.of(REGISTRY.properties(), null);
    private static final Codec<Forecast> FORECASTS = WIRE.codec(Forecast.class);

    @AfterContainer
    static void stop() {
        REGISTRY.close();
    }

    @Property(seed = "1", tries = 300)
    void whateverAvroWritesIsReadBack(@ForAll long seed) {
        GenericRecord sent = random(RICH, seed);
        assertThat(decode(framed(RICH_ID, bare(RICH, sent))))
                .isEqualTo(new DecodedTick(
                        sent.get("symbol") == null ? null : sent.get("symbol").toString(),
                        (Long) sent.get("timestamp"),
                        ((Number) sent.get("price")).doubleValue()));
    }

    @Property(seed = "2", tries = 2000)
    void anyBytesGiveATickOrAreUndecodable(@ForAll @Size(max = 60) byte[] bytes) {
        assertReadOrUndecodable(() -> decode(bytes));
        assertReadOrUndecodable(() -> decode(framed(RICH_ID, bytes)));
        assertReadOrUndecodable(
                () -> WIRE.tickDecoder().decode("t", new RecordHeaders().add("__value_schema_id", bytes), JSON));
    }

    @Property(seed = "3", tries = 3000)
    void aDamagedTickGivesATickOrIsUndecodable(@ForAll long seed) {
        assertReadOrUndecodable(() -> decode(framed(RICH_ID, damaged(bare(RICH, random(RICH, seed)), seed))));
        assertReadOrUndecodable(() -> decode(damaged(JSON, seed)));
    }

    @Property(seed = "4", tries = 300)
    void aDamagedForecastGivesAForecastOrIsUndecodable(@ForAll long seed) {
        Schema schema = Forecast.getClassSchema();
        byte[] value = framed(FORECAST_ID, damaged(bare(schema, random(schema, seed)), seed));
        assertReadOrUndecodable(() -> FORECASTS.decode("t", new RecordHeaders(), value));
    }

    private static GenericRecord random(Schema schema, long seed) {
        return (GenericRecord) new RandomData(schema, 1, seed).iterator().next();
    }

    private static byte[] damaged(byte[] bytes, long seed) {
        Random random = new Random(seed);
        byte[] copy =
                Arrays.copyOf(bytes, random.nextInt(4) == 0 ? 1 + random.nextInt(bytes.length + 3) : bytes.length);
        for (int left = random.nextInt(4); left >= 0; left--) {
            copy[random.nextInt(copy.length)] = (byte) random.nextInt();
        }
        return copy;
    }

    private static DecodedTick decode(byte[] value) {
        return WIRE.tickDecoder().decode("t", new RecordHeaders(), value);
    }

    private static void assertReadOrUndecodable(ThrowingCallable call) {
        Throwable thrown = catchThrowable(call);
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(UndecodableException.class);
            assertThat(thrown.getMessage()).hasSizeLessThan(800).doesNotContainPattern("\\p{Cc}");
        }
    }
}
