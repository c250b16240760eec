package io.daycurve.streams.store;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Holds a task's writes to the curve stores until it commits, so that a key that changes with every tick is written once.
 *
 * <p>Streams' own cache cannot do that here. All stores share its room, and each evicts only its own entries. So once a
 * load of history has filled it with days, today's curves are written through for good.
 *
 * <p>This is a store only to be told of commits, which Streams announces through no public interface. It keeps nothing
 * from one transaction to the next.
 */
public final class WriteBuffers implements StateStore, CachedStateStore<Void, Void> {
    public static final String NAME = "write-buffers";

    private final Map<String, BufferedEntries> byStore = new HashMap<>();
    private volatile boolean open;

    private WriteBuffers() {}

    public static StoreBuilder<WriteBuffers> builder() {
        return new Builder();
    }

    /** The same for all of the task's processors, which must reach the store in no other way. */
    static BufferedEntries entries(ProcessingContext task, String store) {
        WriteBuffers buffers = task.getStateStore(NAME);
        return buffers.byStore.computeIfAbsent(store, name -> new BufferedEntries(task.getStateStore(name)));
    }

    /** Streams calls this before each commit, inside the transaction. */
    @Override
    public void flushCache() {
        byStore.values().forEach(BufferedEntries::commit);
    }

    @Override
    public void clearCache() {
        byStore.values().forEach(BufferedEntries::discard);
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    /** Whatever still waits belongs to an aborted transaction. */
    @Override
    public void close() {
        clearCache();
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    private static final class Builder implements StoreBuilder<WriteBuffers> {
        @Override
        public WriteBuffers build() {
            return new WriteBuffers();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public StoreBuilder<WriteBuffers> withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException(NAME + " has nothing to log");
        }

        @Override
        public StoreBuilder<WriteBuffers> withLoggingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<WriteBuffers> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<WriteBuffers> withCachingDisabled() {
            return this;
        }
    }
}
