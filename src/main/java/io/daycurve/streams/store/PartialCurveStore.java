package io.daycurve.streams.store;

import io.daycurve.curve.BarBuilder;
import io.daycurve.curve.CurveFormat;
import io.daycurve.market.Schedule;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Each symbol's layout, today's curve and clock. The newest tick is an entry of its own, so a trade writes 26 bytes. */
public final class PartialCurveStore {
    public static final String NAME = "partial-curves";

    static final char LAYOUT = 'L';
    static final char BUILDER = 'B';
    static final char NEWEST_TICK = 'T';

    private final Entries entries;

    public PartialCurveStore(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        this.entries = new Entries(store);
    }

    /** Every symbol that has had a sound tick. */
    public SortedMap<String, Layout> symbols() {
        SortedMap<String, Layout> layouts = new TreeMap<>();
        entries.forEach(Key.of(LAYOUT), (key, value) -> layouts.put(key.symbol(), Layout.read(value)));
        return layouts;
    }

    public boolean has(String symbol) {
        return entries.get(Key.of(LAYOUT, symbol)) != null;
    }

    public void add(String symbol, Layout layout) {
        entries.put(Key.of(LAYOUT, symbol), layout.toValue());
    }

    /** Fills a new builder with what was saved for the symbol, if anything was. */
    public void restore(String symbol, Schedule schedule, BarBuilder builder) {
        ByteBuffer whole = entries.get(Key.of(BUILDER, symbol));
        ByteBuffer newest = entries.get(Key.of(NEWEST_TICK, symbol));
        if (whole != null) {
            CurveFormat.read(whole, symbol, schedule, builder);
        }
        if (newest != null) {
            CurveFormat.readNewestTick(newest, builder);
        }
    }

    /** Writes what has changed in the builder since it was last saved. */
    public void save(String symbol, BarBuilder builder) {
        BarBuilder.Change change = builder.takeChange();
        if (change == BarBuilder.Change.ALL) {
            Value value = new Value();
            CurveFormat.write(builder, value.room(CurveFormat.size(builder)));
            entries.put(Key.of(BUILDER, symbol), value);
        } else if (change == BarBuilder.Change.NEWEST_TICK) {
            Value value = new Value();
            CurveFormat.writeNewestTick(builder, value.room(CurveFormat.NEWEST_TICK_BYTES));
            entries.put(Key.of(NEWEST_TICK, symbol), value);
        }
    }
}
