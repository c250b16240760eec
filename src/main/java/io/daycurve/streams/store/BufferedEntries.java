package io.daycurve.streams.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Entries whose writes reach the store by the {@link #commit}, each key's last one only. They read as if they had been written
 * at once. A value may grow after it is put, if it is then put again. Stream thread only.
 */
final class BufferedEntries extends Entries {
    /** Beyond this the writes do not wait for the commit. Each value counts with the size that it first had. */
    static final int MOST_BYTES = 4 << 20;

    /** Null for a deletion. In order of use, so that a query never finds a change without the entry that it builds on. */
    private final Map<Key, @Nullable Value> waiting = new LinkedHashMap<>(16, 0.75f, true);

    private final List<Runnable> lastWrites = new ArrayList<>();

    private long bytes;

    BufferedEntries(KeyValueStore<Bytes, byte[]> store) {
        super(store);
    }

    @Override
    @Nullable
    ByteBuffer get(Key key) {
        if (!waiting.containsKey(key)) {
            return super.get(key);
        }
        Value value = waiting.get(key);
        return value == null ? null : Value.open(value.bytes());
    }

    @Override
    void put(Key key, Value value) {
        if (waiting.put(key, value) == null) {
            bytes += value.size();
            if (bytes > MOST_BYTES) {
                flush();
            }
        }
    }

    @Override
    void delete(Key key) {
        waiting.put(key, null);
    }

    /**
     * Has {@code write} run at the commit, for a value that costs less to make once than at each change. Never at an earlier
     * flush, which can come in the middle of a tick.
     */
    void byTheCommit(Runnable write) {
        lastWrites.add(write);
    }

    @Override
    void forEach(Key prefix, BiConsumer<Key, ByteBuffer> action) {
        flush();
        super.forEach(prefix, action);
    }

    @Override
    void backwards(Key prefix, Key last, BiPredicate<Key, ByteBuffer> wantsMore) {
        flush();
        super.backwards(prefix, last, wantsMore);
    }

    void commit() {
        lastWrites.forEach(Runnable::run);
        lastWrites.clear();
        flush();
    }

    void discard() {
        lastWrites.clear();
        forgetWaiting();
    }

    private void flush() {
        waiting.forEach((key, value) -> {
            if (value == null) {
                super.delete(key);
            } else {
                super.put(key, value);
            }
        });
        forgetWaiting();
    }

    private void forgetWaiting() {
        waiting.clear();
        bytes = 0;
    }
}
