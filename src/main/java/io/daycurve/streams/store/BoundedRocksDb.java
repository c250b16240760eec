package io.daycurve.streams.store;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/**
 * One memory budget for every store of every partition in the process. Left alone, each would take about 100 MB outside
 * the heap. Public because Kafka Streams makes it by name.
 */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final long MEGABYTE = 1 << 20;
    private static final long SMALLEST_BLOB = 256;
    private static final double OLDEST_BLOB_FILES_COPIED = 1.0 / 20;
    private static final Cache CACHE;

    /**
     * By the store's name. A full budget flushes whichever store is written next, however little that holds. With one for
     * all, the stores that are at rest would fill it, and the busy one would write a file for every megabyte.
     */
    private static final Map<String, WriteBufferManager> WRITE_BUDGETS = new ConcurrentHashMap<>();

    static {
        RocksDB.loadLibrary();
        CACHE = new LRUCache(256 * MEGABYTE, -1, false, 0.1);
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        table.setPinL0FilterAndIndexBlocksInCache(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(
                WRITE_BUDGETS.computeIfAbsent(storeName, name -> new WriteBufferManager(32 * MEGABYTE, CACHE)));
        options.setWriteBufferSize(16 * MEGABYTE);
        options.setCompactionStyle(CompactionStyle.UNIVERSAL);
        if (storeName.equals(ModelStore.NAME)) {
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
    }
}
