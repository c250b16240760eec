package io.daycurve.cli;

import io.daycurve.curve.Tick;
import io.daycurve.market.Schedules;
import io.daycurve.streams.Envelope;
import io.daycurve.streams.TickSender;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sends time-ordered ticks: first those that are only history, then those at full speed, then those at a pace. */
final class Replayer {
    /** History is regrouped by symbol in lots of this many, so the service stores a day once, not once per tick. */
    private static final int HISTORY_LOT = 200_000;

    /**
     * @param historyBefore ticks stamped before this instant are history
     * @param pacedFrom ticks stamped from this instant on go at {@code speed}
     * @param last the mark on each symbol's last tick, unless that is history
     */
    record Plan(long historyBefore, long pacedFrom, Speed speed, Envelope last) {}

    private final TickSender sender;
    private final Session session;
    private final Schedules schedules;
    private final Plan plan;
    private final Map<String, long[]> left = new HashMap<>();
    private final Map<String, List<Tick>> lot = new LinkedHashMap<>();
    private int lotSize;
    private long previousStamp;
    private long dueNanos;
    private volatile long sent;

    /** {@code counts} has each symbol's number of ticks, by which its last is known. */
    Replayer(TickSender sender, Session session, Schedules schedules, Map<String, Long> counts, Plan plan) {
        this.sender = sender;
        this.session = session;
        this.schedules = schedules;
        this.plan = plan;
        counts.forEach((symbol, count) -> left.put(symbol, new long[] {count}));
    }

    /** Returns when the broker has them all, or the session has ended. */
    void send(Iterable<Tick> ticks) {
        for (Tick tick : ticks) {
            if (!session.isActive()) {
                return;
            }
            if (tick.stamp() < plan.historyBefore()) {
                lot.computeIfAbsent(tick.symbol(), symbol -> new ArrayList<>()).add(tick);
                if (++lotSize == HISTORY_LOT) {
                    sendLot();
                }
            } else {
                sendLot();
                if (tick.stamp() >= plan.pacedFrom() && !plan.speed().isMax()) {
                    awaitTurn(tick);
                }
                sendOne(tick, Envelope.REPLAY, plan.last());
            }
        }
        sendLot();
        sender.flush();
    }

    /** From any thread. */
    long sent() {
        return sent;
    }

    private void sendLot() {
        if (lotSize > 0) {
            lot.values().forEach(ticks -> ticks.forEach(tick -> sendOne(tick, Envelope.HISTORY, Envelope.HISTORY_END)));
            lot.clear();
            lotSize = 0;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes it.
    private void sendOne(Tick tick, Envelope usual, Envelope last) {
        long[] count = left.get(tick.symbol());
        sender.send(tick, count != null && --count[0] == 0 ? last : usual);
        sent++;
    }

    /** Nights, weekends and breaks are cut to two bars' time. */
    private void awaitTurn(Tick tick) {
        if (previousStamp == 0) {
            dueNanos = System.nanoTime();
        } else {
            long longest = 2 * schedules.forSymbol(tick.symbol()).bar().toMillis();
            dueNanos += (long) (Math.min(tick.stamp() - previousStamp, longest)
                    * 1e6
                    / plan.speed().factor());
        }
        previousStamp = tick.stamp();
        long early = dueNanos - System.nanoTime();
        if (early > 0) {
            session.pause(Duration.ofNanos(early));
        }
    }
}
