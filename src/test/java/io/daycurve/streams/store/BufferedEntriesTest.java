package io.daycurve.streams.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

class BufferedEntriesTest {
    private static final Key PREFIX = Key.of('K');

    private final List<Integer> written = new ArrayList<>();
    private final BufferedEntries buffered = new BufferedEntries(new InMemoryKeyValueStore("buffered") {
        @Override
        public synchronized void put(Bytes key, byte[] value) {
            written.add(Key.wrap(key.get()).lastNumber());
            super.put(key, value);
        }
    });

    @Test
    void theyReadAsIfWrittenAtOnce() {
        Entries plain = new Entries(new InMemoryKeyValueStore("plain"));
        Random random = new Random(1);
        for (int step = 0; step < 5000; step++) {
            Key key = PREFIX.and(random.nextInt(12));
            Value value = new Value().put(step);
            switch (random.nextInt(20)) {
                case 0 -> buffered.commit();
                case 1 -> assertThat(forwards(buffered)).isEqualTo(forwards(plain));
                case 2 -> assertThat(backwards(buffered, key)).isEqualTo(backwards(plain, key));
                case 3, 4, 5 -> List.of(plain, buffered).forEach(entries -> entries.delete(key));
                case 6, 7, 8, 9, 10 -> assertThat(buffered.get(key)).isEqualTo(plain.get(key));
                default -> List.of(plain, buffered).forEach(entries -> entries.put(key, value));
            }
        }
    }

    @Test
    void eachKeyIsWrittenOnceInTheOrderOfItsLastChange() {
        List.of(1, 2, 3, 1, 1, 3).forEach(number -> buffered.put(PREFIX.and(number), new Value()));
        assertThat(written).isEmpty();
        buffered.commit();
        buffered.commit();
        assertThat(written).containsExactly(2, 1, 3);
    }

    @Test
    void theWritesOfAnAbortedTransactionNeverReachTheStore() {
        buffered.put(PREFIX.and(1), new Value());
        buffered.byTheCommit(() -> buffered.put(PREFIX.and(2), new Value()));
        buffered.discard();
        buffered.commit();
        assertThat(written).isEmpty();
        assertThat(buffered.get(PREFIX.and(1))).isNull();
    }

    @Test
    void aWriteLeftToTheCommitRunsThenAndOnlyThen() {
        buffered.byTheCommit(() -> buffered.put(PREFIX.and(1), new Value()));
        assertThat(forwards(buffered)).isEmpty();
        buffered.commit();
        assertThat(written).containsExactly(1);
        buffered.commit();
        assertThat(written).containsExactly(1);
    }

    @Test
    void aLongTransactionHoldsOnlySoMuch() {
        double[] quarter = new double[BufferedEntries.MOST_BYTES / 4 / Double.BYTES];
        for (int number = 0; number < 6; number++) {
            buffered.put(PREFIX.and(number), new Value().put(quarter));
        }
        assertThat(written).containsExactly(0, 1, 2, 3);
    }

    private static List<ByteBuffer> forwards(Entries entries) {
        List<ByteBuffer> values = new ArrayList<>();
        entries.forEach(PREFIX, (key, value) -> values.add(value));
        return values;
    }

    private static List<ByteBuffer> backwards(Entries entries, Key last) {
        List<ByteBuffer> values = new ArrayList<>();
        entries.backwards(PREFIX, last, (key, value) -> values.add(value));
        return values;
    }
}
