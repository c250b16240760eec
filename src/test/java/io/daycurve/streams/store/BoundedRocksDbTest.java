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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

class BoundedRocksDbTest {
    private static final int VALUE_BYTES = 8 << 10;
    private static final int VALUES_A_MEGABYTE = (1 << 20) / VALUE_BYTES;

    private final BoundedRocksDb config = new BoundedRocksDb();
    private final Deque<AbstractNativeReference> opened = new ArrayDeque<>();
    private final WriteOptions unlogged = own(new WriteOptions().setDisableWAL(true));

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        opened.forEach(AbstractNativeReference::close);
    }

    @Test
    void storesAtRestDoNotMakeABusyOneWriteSmallFiles() throws RocksDBException {
        for (String name : List.of(PartialCurveStore.NAME, DayCurveStore.NAME, ScoreStore.NAME)) {
            for (int partition = 0; partition < 4; partition++) {
                write(open(name), 10);
            }
        }
        RocksDB models = open(ModelStore.NAME);
        write(models, 12);
        flush(models);
        assertThat(models.getLongProperty("rocksdb.num-blob-files")).isOne();
    }

    @Test
    void thePartitionsOfAStoreShareOneBudget() {
        assertThat(options(ScoreStore.NAME).writeBufferManager())
                .isSameAs(options(ScoreStore.NAME).writeBufferManager());
    }

    private Options options(String name) {
        Options options = own(new Options()).setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
        options.setTableFormatConfig(new BlockBasedTableConfig());
        config.setConfig(name, options, Map.of());
        return options;
    }

    private RocksDB open(String name) throws RocksDBException {
        return own(RocksDB.open(options(name), folder.resolve(name + opened.size()) + ""));
    }

    private void write(RocksDB store, int megabytes) throws RocksDBException {
        byte[] value = new byte[VALUE_BYTES];
        new Random(1).nextBytes(value);
        for (int key = 0; key < megabytes * VALUES_A_MEGABYTE; key++) {
            store.put(unlogged, ByteBuffer.allocate(Integer.BYTES).putInt(key).array(), value);
        }
    }

    private void flush(RocksDB store) throws RocksDBException {
        store.flush(own(new FlushOptions().setWaitForFlush(true)));
    }

    private <T extends AbstractNativeReference> T own(T resource) {
        opened.push(resource);
        return resource;
    }
}
