package io.daycurve.streams.store;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;

/**
 * One cache for every store of every partition in the process, and small write buffers. Left alone, each store would take
 * about 100 MB outside the heap. Public because Kafka Streams makes it by name.
 *
 * <p>The buffers share no {@code WriteBufferManager}. A full one flushes only the store that is being written. So once
 * stores at rest have filled it, the busy one writes a file for every entry, until its transaction times out.
 */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final long MEGABYTE = 1 << 20;
    private static final long SMALLEST_BLOB = 256;
    private static final double OLDEST_BLOB_FILES_COPIED = 1.0 / 20;

    /** Those of four partitions. A store's buffer is the smaller the more are open beyond these. */
    private static final int FULL_SIZE_STORES = 16;

    private static final AtomicInteger OPEN_STORES = new AtomicInteger();
    private static final Cache CACHE;

    static {
        RocksDB.loadLibrary();
        CACHE = new LRUCache(128 * MEGABYTE, -1, false, 0.1);
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        table.setPinL0FilterAndIndexBlocksInCache(true);
        options.setTableFormatConfig(table);
        boolean models = storeName.equals(ModelStore.NAME);
        double share = Math.min(1, (double) FULL_SIZE_STORES / OPEN_STORES.incrementAndGet());
        options.setWriteBufferSize((long) (share * (models ? 16 : 4) * MEGABYTE));
        options.setCompactionStyle(CompactionStyle.UNIVERSAL);
        if (models) {
            // A table is replaced after two nights. Kept beside its keys, it would be copied by each compaction until
            // then, and the more often the larger the store.
            options.setEnableBlobFiles(true);
            options.setMinBlobSize(SMALLEST_BLOB);
            // So that the last tables of a symbol that has gone do not pin their files. The oldest of the others are
            // the next to be replaced, so copying them is waste, and RocksDB's default of a quarter is too many.
            options.setEnableBlobGarbageCollection(true);
            options.setBlobGarbageCollectionAgeCutoff(OLDEST_BLOB_FILES_COPIED);
        }
    }

    @Override
    public void close(String storeName, Options options) {
        // The cache is shared, and lasts as long as the process.
        OPEN_STORES.decrementAndGet();
    }
}
