package io.daycurve.streams;

import io.daycurve.forecast.Method;
import io.daycurve.forecast.Model;
import io.daycurve.forecast.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One task's freshly fitted tables, kept on the heap while there is room, since reading a row from the store costs more
 * than forecasting from it. They are only a copy: without them, as after a restart, the store gives the same numbers.
 */
final class HotTables {
    private record Entry(Map<Method, Table> tables, long bytes) {}

    private final AtomicLong room;
    private final Map<String, Entry> bySymbol = new HashMap<>();

    /** {@code room} is the bytes that the instance's tasks may still take. */
    HotTables(AtomicLong room) {
        this.room = room;
    }

    @Nullable
    Table get(String symbol, Method method) {
        Entry entry = bySymbol.get(symbol);
        return entry == null ? null : entry.tables().get(method);
    }

    void replace(String symbol, @Nullable Model model, List<Method> methods) {
        Entry old = bySymbol.remove(symbol);
        room.addAndGet(old == null ? 0 : old.bytes());
        if (model == null || model.points() < 2) {
            return;
        }
        Map<Method, Table> tables = new HashMap<>();
        long bytes = 0;
        for (Method method : methods) {
            Table table = model.table(method);
            tables.put(method, table);
            // Rows shrink evenly from the first to the last.
            bytes += (long) (table.row(1).length + table.row(table.updates()).length)
                    * table.updates()
                    * Double.BYTES
                    / 2;
        }
        if (room.addAndGet(-bytes) >= 0) {
            bySymbol.put(symbol, new Entry(tables, bytes));
        } else {
            room.addAndGet(bytes);
        }
    }

    void clear() {
        bySymbol.values().forEach(entry -> room.addAndGet(entry.bytes()));
        bySymbol.clear();
    }
}
