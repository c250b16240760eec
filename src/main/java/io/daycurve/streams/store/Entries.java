package io.daycurve.streams.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** A store seen as {@link Key}s and {@link Value}s. A processor's store can be written; a query's cannot. */
sealed class Entries permits BufferedEntries {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> store;

    Entries(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    @Nullable
    ByteBuffer get(Key key) {
        byte[] value = store.get(key.bytes());
        return value == null ? null : Value.open(value);
    }

    void put(Key key, Value value) {
        writable().put(key.bytes(), value.bytes());
    }

    void delete(Key key) {
        writable().put(key.bytes(), null);
    }

    /** The entries whose keys start with {@code prefix}, in order. */
    void forEach(Key prefix, BiConsumer<Key, ByteBuffer> action) {
        visit(store.range(prefix.bytes(), prefix.ceiling().bytes()), (key, value) -> {
            action.accept(key, value);
            return true;
        });
    }

    /** The entries from {@code last} down to {@code prefix}, for as long as {@code wantsMore} says so. */
    void backwards(Key prefix, Key last, BiPredicate<Key, ByteBuffer> wantsMore) {
        visit(store.reverseRange(prefix.bytes(), last.bytes()), wantsMore);
    }

    /** Of the entries that start with {@code prefix}, deletes all but the last {@code keep}. */
    void prune(Key prefix, int keep) {
        List<Key> keys = new ArrayList<>();
        forEach(prefix, (key, value) -> keys.add(key));
        keys.subList(0, Math.max(0, keys.size() - keep)).forEach(this::delete);
    }

    private static void visit(KeyValueIterator<Bytes, byte[]> entries, BiPredicate<Key, ByteBuffer> wantsMore) {
        try (entries) {
            boolean more = true;
            while (more && entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                more = wantsMore.test(Key.wrap(entry.key.get()), Value.open(entry.value));
            }
        }
    }

    private KeyValueStore<Bytes, byte[]> writable() {
        if (store instanceof KeyValueStore<Bytes, byte[]> writable) {
            return writable;
        }
        throw new IllegalStateException("A query may not write to a store");
    }
}
