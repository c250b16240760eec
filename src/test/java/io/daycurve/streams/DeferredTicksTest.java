package io.daycurve.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.curve.Arrival;
import io.daycurve.curve.Delivery;
import io.daycurve.curve.Tick;
import io.daycurve.streams.store.DeferredTicks;
import io.daycurve.streams.store.PartialCurveStore;
import io.daycurve.streams.store.SentTick;
import io.daycurve.wire.TickDecoder;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

class DeferredTicksTest extends DriverTest {
    private final KeyValueStore<Bytes, byte[]> store = driver().driver.getKeyValueStore(PartialCurveStore.NAME);
    private final DeferredTicks deferred = new DeferredTicks(store);

    @Test
    void aLaneIsAQueueThroughRestartsAndLeavesNothingBehind() {
        Random random = new Random(1);
        Deque<SentTick> expected = new ArrayDeque<>();
        DeferredTicks.Lane lane = deferred.lane("replay XASX");
        for (int step = 0; step < 400 || !expected.isEmpty(); step++) {
            for (int left = step < 400 ? random.nextInt(30) : 0; left > 0; left--) {
                expected.add(anyTick(random));
                lane.add(expected.getLast());
            }
            for (int visits = random.nextInt(3); visits > 0 && !expected.isEmpty(); visits--) {
                lane.removeWhile(tick -> {
                    assertThat(fields(tick)).isEqualTo(fields(expected.element()));
                    return random.nextInt(30) > 0 && expected.remove() != null;
                });
            }
            if (random.nextInt(10) == 0) {
                List<Tick> stored = new ArrayList<>();
                lane = deferred
                        .restore((from, tick) -> stored.add(tick.arrival().tick()))
                        .stream()
                        .findAny()
                        .orElse(deferred.lane(lane.name()));
                assertThat(stored)
                        .isEqualTo(expected.stream()
                                .map(tick -> tick.arrival().tick())
                                .toList());
            }
            assertThat(lane.isEmpty()).isEqualTo(expected.isEmpty());
        }
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            assertThat(all).isExhausted();
        }
    }

    /** Never change these bytes: they are what format 1 wrote. */
    @Test
    void aStoredPageStillOpens() {
        store.put(
                Bytes.wrap("Qsymbol XAO\0\0\0\0\7".getBytes(UTF_8)),
                HexFormat.of()
                        .parseHex("01" + "0300000058414f" + "e803000000000000" + "0000000000000440" + "52"
                                + "d007000000000000" + "02000000" + "0900000000000000" + "020000007b7d" + "0100"));
        Arrival.Receipt receipt = new Arrival.Receipt(2, 9, "{}".getBytes(UTF_8));

        assertThat(deferred.restore((lane, tick) -> {})).singleElement().satisfies(lane -> {
            assertThat(lane.name()).isEqualTo("symbol XAO");
            assertThat(lane.head())
                    .usingRecursiveComparison()
                    .isEqualTo(new SentTick(
                            new Arrival(new Tick("XAO", 1000, 2.5), Delivery.REPLAY, 2000, receipt), true, false));
        });
    }

    private static List<Object> fields(SentTick tick) {
        Arrival arrival = tick.arrival();
        Arrival.Receipt receipt = arrival.receipt();
        return List.of(
                arrival.tick(),
                arrival.delivery(),
                arrival.time(),
                receipt.partition(),
                receipt.offset(),
                ByteBuffer.wrap(receipt.value()),
                tick.endsFile(),
                tick.forGood());
    }

    private static SentTick anyTick(Random random) {
        byte[] value = new byte[random.nextInt(200) == 0 ? TickDecoder.MAX_BYTES : 25];
        random.nextBytes(value);
        return new SentTick(
                new Arrival(
                        new Tick("S" + random.nextInt(500), random.nextLong(), random.nextDouble()),
                        List.of(Delivery.values()).get(random.nextInt(3)),
                        random.nextLong(),
                        new Arrival.Receipt(random.nextInt(6), random.nextLong(), value)),
                random.nextBoolean(),
                random.nextBoolean());
    }
}
