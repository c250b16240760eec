package io.daycurve.streams.store;

import io.daycurve.curve.DaySoFar;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * What each published forecast was made from, in the scores store. With the model, that gives the forecast again to the
 * bit, at a fraction of its size. An entry holds only the prices that differ from the entry before it, as a rule one,
 * and the next day's entry for the same bar overwrites it.
 */
public final class PublicationLog {
    private static final char PUBLICATION = 'P';

    /** {@code serial} names the model. */
    public record Publication(LocalDate day, int serial, DaySoFar seen) {}

    private final Entries entries;

    public PublicationLog(ReadOnlyKeyValueStore<Bytes, byte[]> scoresStore) {
        this.entries = new Entries(scoresStore);
    }

    /** {@code previous} is the entry before it, if the caller still has that. */
    public void add(String symbol, Publication next, @Nullable Publication previous) {
        DaySoFar seen = next.seen();
        DaySoFar before = previous != null && previous.day().equals(next.day()) ? previous.seen() : null;
        Value value = new Value().put(next.day()).put(next.serial()).putLong(seen.lastPriceAt());
        for (int slot = 0; slot <= seen.points(); slot++) {
            double price = seen.price(slot);
            boolean known = before != null && slot <= before.points() && before.price(slot) == price;
            if (!known && !Double.isNaN(price)) {
                value.room(Integer.BYTES + Double.BYTES).putInt(slot).putDouble(price);
            }
        }
        entries.put(Key.of(PUBLICATION, symbol).and(seen.points()), value);
    }

    /** Those of the last day that had any, in order. */
    public List<Publication> latestDay(String symbol) {
        TreeMap<LocalDate, TreeMap<Integer, ByteBuffer>> byDay = new TreeMap<>();
        entries.forEach(
                Key.of(PUBLICATION, symbol),
                (key, value) -> byDay.computeIfAbsent(Value.day(value), day -> new TreeMap<>())
                        .put(key.lastNumber(), value));
        List<Publication> publications = new ArrayList<>();
        if (byDay.isEmpty()) {
            return publications;
        }
        TreeMap<Integer, ByteBuffer> bars = byDay.lastEntry().getValue();
        double[] prices = new double[bars.lastKey() + 1];
        Arrays.fill(prices, Double.NaN);
        bars.forEach((points, in) -> {
            int serial = in.getInt();
            long lastPriceAt = in.getLong();
            while (in.hasRemaining()) {
                prices[in.getInt()] = in.getDouble();
            }
            publications.add(new Publication(
                    byDay.lastKey(), serial, DaySoFar.of(Arrays.copyOf(prices, points + 1), lastPriceAt)));
        });
        return publications;
    }
}
