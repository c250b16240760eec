package io.daycurve.streams;

import io.daycurve.curve.Delivery;
import io.daycurve.market.Schedule;
import io.daycurve.streams.store.DeferredTicks;
import io.daycurve.streams.store.DeferredTicks.Lane;
import io.daycurve.streams.store.SentTick;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * One task's ticks that wait for a refit. A partition is read in order, so they are put aside in the store, and the ticks
 * behind them go on. They are released in turns once their models are there.
 *
 * <p>A symbol's ticks always keep their order. A replay's also keep theirs across the symbols of a market, by sharing a
 * lane; any other tick waits in its symbol's own.
 */
final class Deferrals {
    /** What the ticks wait for, and where they go. */
    interface Symbols {
        boolean owesRefit(String symbol);

        /** Spends the turn, or less, on waiting for a refit. */
        void awaitRefit(Turns.Turn turn);

        void accept(SentTick tick);
    }

    private static final class Share {
        final Lane lane;
        long ticks;

        Share(Lane lane) {
            this.lane = lane;
        }
    }

    private final Surroundings around;
    private final ProcessingContext task;
    private final Symbols symbols;
    private final DeferredTicks store;
    private final Turns.Chore releases;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Deque<Lane> rota = new ArrayDeque<>();
    private final Map<String, Share> bySymbol = new HashMap<>();
    private long count;

    /** Carries on with the ticks that the store has. */
    Deferrals(Surroundings around, ProcessingContext task, Symbols symbols) {
        this.around = around;
        this.task = task;
        this.symbols = symbols;
        this.store = DeferredTicks.of(task);
        this.releases = around.turns().chore(task, () -> around.readAhead().allows(count), this::release);
        store.restore(this::added).forEach(this::open);
    }

    boolean has(String symbol) {
        return bySymbol.containsKey(symbol);
    }

    /** Puts the tick aside if it {@code needsRefit} or must stay behind another that is, and says whether it did. */
    boolean defers(SentTick tick, Schedule schedule, boolean needsRefit) {
        if (lanes.isEmpty() && !needsRefit) {
            return false;
        }
        Share share = bySymbol.get(tick.symbol());
        String name = share == null ? laneName(tick, schedule) : share.lane.name();
        Lane lane = lanes.get(name);
        if (lane == null) {
            if (!needsRefit) {
                return false;
            }
            lane = store.lane(name);
            open(lane);
        }
        lane.add(tick);
        added(lane, tick);
        return true;
    }

    void close() {
        releases.stop();
        around.meters().ticksDeferred.addAndGet(-count);
        count = 0;
    }

    private String laneName(SentTick tick, Schedule schedule) {
        if (around.readAhead().keepsOrder()) {
            return "all";
        }
        return tick.arrival().delivery() == Delivery.REPLAY
                ? "replay " + schedule.market().id()
                : "symbol " + tick.symbol();
    }

    private void open(Lane lane) {
        lanes.put(lane.name(), lane);
        rota.add(lane);
        releases.start();
    }

    private void added(Lane lane, SentTick tick) {
        bySymbol.computeIfAbsent(tick.symbol(), first -> new Share(lane)).ticks++;
        count++;
        around.meters().ticksDeferred.incrementAndGet();
    }

    private void release(Turns.Turn turn) {
        do {
            Lane lane = nextReady();
            if (lane == null && turn.mayWait()) {
                symbols.awaitRefit(turn);
                lane = nextReady();
            }
            if (lane == null) {
                return;
            }
            release(lane, turn);
        } while (!lanes.isEmpty() && turn.hasTime());
        if (lanes.isEmpty()) {
            releases.stop();
        }
    }

    /** It goes to the back of the rota, as do the lanes that were passed over. */
    private @Nullable Lane nextReady() {
        for (int left = rota.size(); left > 0; left--) {
            Lane lane = rota.remove();
            rota.add(lane);
            if (!symbols.owesRefit(lane.head().symbol())) {
                return lane;
            }
        }
        return null;
    }

    private void release(Lane lane, Turns.Turn turn) {
        long before = count;
        lane.removeWhile(tick -> {
            boolean goes = (count == before || turn.hasTime()) && !symbols.owesRefit(tick.symbol());
            if (goes) {
                symbols.accept(tick);
                released(tick);
            }
            return goes;
        });
        if (lane.isEmpty()) {
            lanes.remove(lane.name());
            rota.removeLast();
        }
    }

    private void released(SentTick tick) {
        bySymbol.computeIfPresent(tick.symbol(), (symbol, share) -> --share.ticks == 0 ? null : share);
        count--;
        around.meters().ticksDeferred.decrementAndGet();
        around.commits().released(task, tick.arrival().time());
    }
}
