package io.daycurve.backtest;

import io.daycurve.curve.CurveCollector;
import io.daycurve.curve.DayCurve;
import io.daycurve.curve.JumpLimits;
import io.daycurve.curve.Tick;
import io.daycurve.feed.Simulator;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** Simulated New York days of 13 points, from a date that has no half day in the four months after it. */
public final class SimulatedDays {
    public static final Schedule SCHEDULE = Schedule.of(Market.of("XNYS"), Duration.ofMinutes(30));
    public static final LocalDate FIRST = LocalDate.of(2024, 1, 2);

    private SimulatedDays() {}

    public static List<Tick> ticks(String symbol, int days) {
        return Simulator.of(symbol, SCHEDULE, 1).ticks(FIRST, days).toList();
    }

    public static List<DayCurve> curves(Schedule schedule, List<Tick> ticks) {
        CurveCollector collector = new CurveCollector(Schedules.of(schedule), JumpLimits.DEFAULT, (tick, fault) -> {
            throw new AssertionError(fault.detail());
        });
        ticks.forEach(collector::accept);
        collector.finish();
        return collector.days(ticks.get(0).symbol());
    }
}
