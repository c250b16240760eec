package io.daycurve.streams.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Statistics;
import org.rocksdb.TickerType;
import org.rocksdb.WriteOptions;

class BoundedRocksDbTest {
    private static final int VALUE_BYTES = 8 << 10;
    private static final long MEGABYTE = 1 << 20;

    private final Deque<Runnable> closers = new ArrayDeque<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void load() {
        RocksDB.loadLibrary();
    }

    @AfterEach
    void close() {
        closers.forEach(Runnable::run);
        closers.clear();
    }

    @Test
    void storesAtRestDoNotMakeABusyOneWriteSmallFiles() throws RocksDBException {
        Options options = options(ModelStore.NAME);
        RocksDB busy = open(options);
        for (int partition = 0; partition < 9; partition++) {
            write(open(options(ModelStore.NAME)), 14 * MEGABYTE);
        }
        write(busy, options.writeBufferSize() * 3 / 4);
        busy.flush(own(new FlushOptions().setWaitForFlush(true)));
        assertThat(busy.getLongProperty("rocksdb.num-blob-files")).isOne();
    }

    @Test
    void aCompactionCopiesOnlyTheOldestTwentiethOfTheTables() throws RocksDBException {
        Statistics counts = own(new Statistics());
        RocksDB store = open(options(ModelStore.NAME).setStatistics(counts).setDisableAutoCompactions(true));
        FlushOptions waiting = own(new FlushOptions().setWaitForFlush(true));
        for (byte symbol = 0; symbol < 40; symbol++) {
            store.put(new byte[] {symbol}, new byte[VALUE_BYTES]);
            store.flush(waiting);
        }
        store.compactRange();
        assertThat(counts.getTickerCount(TickerType.BLOB_DB_GC_NUM_KEYS_RELOCATED))
                .isEqualTo(2);
    }

    @Test
    void thirtyTimesThePartitionsTakeUnderFiveTimesTheBuffers() {
        long four = buffersOf(4);
        assertThat(four).isLessThanOrEqualTo(112 * MEGABYTE);
        assertThat(buffersOf(120)).isLessThan(5 * 112 * MEGABYTE);
        assertThat(buffersOf(4)).as("once the others have closed").isEqualTo(four);
    }

    private long buffersOf(int partitions) {
        long bytes = 0;
        for (int partition = 0; partition < partitions; partition++) {
            for (String name : List.of(PartialCurveStore.NAME, DayCurveStore.NAME, ModelStore.NAME, ScoreStore.NAME)) {
                bytes += options(name).writeBufferSize();
            }
        }
        close();
        return bytes;
    }

    private Options options(String name) {
        Options options = own(new Options()).setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
        options.setTableFormatConfig(new BlockBasedTableConfig());
        BoundedRocksDb config = new BoundedRocksDb();
        config.setConfig(name, options, Map.of());
        closers.push(() -> config.close(name, options));
        return options;
    }

    private RocksDB open(Options options) throws RocksDBException {
        return own(
                RocksDB.open(options, folder.resolve("store" + closers.size()).toString()));
    }

    private void write(RocksDB store, long bytes) throws RocksDBException {
        WriteOptions unlogged = own(new WriteOptions()).setDisableWAL(true);
        byte[] value = new byte[VALUE_BYTES];
        new Random(1).nextBytes(value);
        for (int key = 0; key < bytes / VALUE_BYTES; key++) {
            store.put(unlogged, ByteBuffer.allocate(Integer.BYTES).putInt(key).array(), value);
        }
    }

    private <T extends AbstractNativeReference> T own(T resource) {
        closers.push(resource::close);
        return resource;
    }
}
