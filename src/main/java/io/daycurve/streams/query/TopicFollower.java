package io.daycurve.streams.query;

import io.daycurve.streams.TopicReader;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** A thread that hands on what a reader brings, until it is closed or the reader fails. A broker's absence only waits. */
final class TopicFollower implements AutoCloseable {
    private final Thread thread;
    private volatile boolean closed;

    /** Takes the reader over. */
    TopicFollower(
            String job,
            TopicReader reader,
            Consumer<ConsumerRecords<byte[], byte[]>> onBatch,
            Consumer<RuntimeException> onFailure) {
        thread = new Thread(() -> follow(reader, onBatch, onFailure), "daycurve-" + job);
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(
            TopicReader reader,
            Consumer<ConsumerRecords<byte[], byte[]>> onBatch,
            Consumer<RuntimeException> onFailure) {
        try (reader) {
            while (!closed) {
                ConsumerRecords<byte[], byte[]> batch = reader.poll();
                if (!closed) {
                    onBatch.accept(batch);
                }
            }
        } catch (RuntimeException e) {
            if (!closed) {
                onFailure.accept(e);
            }
        }
    }

    /** Does not wait for the thread. */
    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
