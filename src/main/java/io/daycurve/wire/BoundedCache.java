package io.daycurve.wire;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe map that empties itself when it is full. Real use stays far below the bound, so nothing is spent on
 * tracking which entry to drop.
 */
final class BoundedCache<K, V> {
    static final int CAPACITY = 1000;

    private final Map<K, V> entries = new ConcurrentHashMap<>();

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    void put(K key, V value) {
        if (entries.size() >= CAPACITY) {
            entries.clear();
        }
        entries.put(key, value);
    }
}
