package io.daycurve.streams.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One client's events, queued as the bytes that Kafka gave. They are decoded on the client's own thread, so a client
 * costs the feed only a place in its queue.
 */
public final class Subscription implements AutoCloseable {
    /** What a queued record weighs on the heap beside its value. */
    private static final int OVERHEAD_BYTES = 400;

    /** {@code json} is one line. */
    public record Event(EventType type, String json) {}

    private final Set<String> topics;
    private final Set<String> symbols;
    private final Function<ConsumerRecord<byte[], byte[]>, Optional<Event>> decoder;
    private final Consumer<Subscription> onClose;
    private final Deque<ConsumerRecord<byte[], byte[]>> queue = new ArrayDeque<>();
    private long queuedBytes;
    private @Nullable String endedBecause;

    /** No symbols means all. */
    Subscription(
            Set<String> topics,
            Set<String> symbols,
            Function<ConsumerRecord<byte[], byte[]>, Optional<Event>> decoder,
            Consumer<Subscription> onClose) {
        this.topics = Set.copyOf(topics);
        this.symbols = Set.copyOf(symbols);
        this.decoder = decoder;
        this.onClose = onClose;
    }

    /**
     * The next event; empty if there is none for this client after waiting at most that long.
     *
     * @throws QueryException once events may have been missed, and from then on
     */
    public Optional<Event> next(Duration patience) throws InterruptedException {
        ConsumerRecord<byte[], byte[]> record = take(patience);
        return record == null ? Optional.empty() : decoder.apply(record);
    }

    public synchronized boolean hasBacklog() {
        return !queue.isEmpty();
    }

    private synchronized @Nullable ConsumerRecord<byte[], byte[]> take(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (queue.isEmpty() && endedBecause == null && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (endedBecause != null) {
            throw QueryException.unavailable(endedBecause);
        }
        ConsumerRecord<byte[], byte[]> record = queue.poll();
        queuedBytes -= record == null ? 0 : weight(record);
        return record;
    }

    synchronized void offer(Iterable<ConsumerRecord<byte[], byte[]>> batch) {
        for (ConsumerRecord<byte[], byte[]> record : batch) {
            if (endedBecause == null && wants(record)) {
                queue.add(record);
                queuedBytes += weight(record);
                notifyAll();
            }
        }
    }

    private boolean wants(ConsumerRecord<byte[], byte[]> record) {
        return topics.contains(record.topic())
                && (symbols.isEmpty() || (record.key() != null && symbols.contains(new String(record.key(), UTF_8))));
    }

    synchronized long queuedBytes() {
        return queuedBytes;
    }

    synchronized void end(String because) {
        endedBecause = endedBecause == null ? because : endedBecause;
        queue.clear();
        queuedBytes = 0;
        notifyAll();
    }

    private static long weight(ConsumerRecord<byte[], byte[]> record) {
        return OVERHEAD_BYTES + (record.value() == null ? 0L : record.value().length);
    }

    @Override
    public void close() {
        end("the subscription is closed");
        onClose.accept(this);
    }
}
