package io.daycurve.streams.query;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The clients of the event feed. Their queues share one allowance of memory; past it, whoever is furthest behind is
 * dropped and told so. Nothing here ever waits for a client.
 */
final class Subscribers {
    private final List<Subscription> all = new CopyOnWriteArrayList<>();
    private final long mostQueuedBytes;
    private final Runnable onDrop;

    Subscribers(long mostQueuedBytes, Runnable onDrop) {
        this.mostQueuedBytes = mostQueuedBytes;
        this.onDrop = onDrop;
    }

    void add(Subscription subscription) {
        all.add(subscription);
    }

    void remove(Subscription subscription) {
        all.remove(subscription);
    }

    int size() {
        return all.size();
    }

    void deliver(Iterable<ConsumerRecord<byte[], byte[]>> batch) {
        all.forEach(subscription -> subscription.offer(batch));
        while (all.stream().mapToLong(Subscription::queuedBytes).sum() > mostQueuedBytes) {
            all.stream()
                    .max(Comparator.comparingLong(Subscription::queuedBytes))
                    .ifPresent(slowest -> {
                        slowest.end("this client fell too far behind, and has missed events");
                        onDrop.run();
                    });
        }
    }

    void endAll(String because) {
        all.forEach(subscription -> subscription.end(because));
    }
}
