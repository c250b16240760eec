package io.daycurve.streams.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SubscribersTest {
    private static final int ALLOWANCE = 20_000;

    private final AtomicInteger dropped = new AtomicInteger();
    private final AtomicInteger decoded = new AtomicInteger();
    private final Subscribers subscribers = new Subscribers(ALLOWANCE, dropped::incrementAndGet);

    @Test
    void aClientThatStopsReadingIsDroppedAndToldWhileAnotherMissesNothing() throws InterruptedException {
        Subscription stalled = subscribe(Set.of());
        Subscription reading = subscribe(Set.of());
        for (int offset = 0; offset < 100; offset++) {
            subscribers.deliver(List.of(record("wanted", "A", offset)));
            assertThat(reading.next(Duration.ZERO).orElseThrow().json()).isEqualTo("" + offset);
            assertThat(stalled.queuedBytes()).isLessThanOrEqualTo(ALLOWANCE);
        }
        assertThat(dropped).hasValue(1);
        assertThatThrownBy(() -> stalled.next(Duration.ZERO)).hasMessageContaining("has missed events");
    }

    @Test
    void onlyWhatAClientWantsIsQueuedAndItIsDecodedOnlyWhenTaken() throws InterruptedException {
        Subscription client = subscribe(Set.of("A"));
        subscribers.deliver(List.of(
                record("wanted", "AB", 0),
                record("other", "A", 1),
                record("wanted", null, 2),
                record("wanted", "A", 3)));
        assertThat(decoded).hasValue(0);
        assertThat(client.next(Duration.ZERO).orElseThrow().json()).isEqualTo("3");
        assertThat(client.next(Duration.ZERO)).isEmpty();
        assertThat(decoded).hasValue(1);
    }

    private Subscription subscribe(Set<String> symbols) {
        Subscription subscription = new Subscription(Set.of("wanted"), symbols, this::decode, subscribers::remove);
        subscribers.add(subscription);
        return subscription;
    }

    private Optional<Subscription.Event> decode(ConsumerRecord<byte[], byte[]> record) {
        decoded.incrementAndGet();
        return Optional.of(new Subscription.Event(EventType.FORECAST, "" + record.offset()));
    }

    private static ConsumerRecord<byte[], byte[]> record(String topic, String symbol, int offset) {
        return new ConsumerRecord<>(topic, 0, offset, symbol == null ? null : symbol.getBytes(UTF_8), new byte[1000]);
    }
}
