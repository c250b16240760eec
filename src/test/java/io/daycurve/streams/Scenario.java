package io.daycurve.streams;

import io.daycurve.curve.Tick;
import io.daycurve.feed.Simulator;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.market.Hours;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A short day and a small model, so that many days pass quickly: Sydney from 10:00 to 11:00, twelve points. */
final class Scenario {
    static final Schedule SCHEDULE = Schedule.of(Market.of("XASX"), Duration.ofMinutes(5), Hours.parse("10:00-11:00"));
    static final ModelSettings MODEL = ModelSettings.defaults().withMinDays(10).withBootstrap(100);
    static final List<String> FLAGS = List.of("--hours", "10:00-11:00", "--min-days", "10", "--bootstrap", "100");
    static final int UPDATES = 11;

    /** Twelve trading days lie before {@link #TODAY}. */
    static final LocalDate FIRST = LocalDate.parse("2024-08-09");

    static final LocalDate TODAY = LocalDate.parse("2024-08-27");

    private Scenario() {}

    static ServiceSettings settings(String namespace, ModelSettings model) {
        return ServiceSettings.of(new Topics(namespace), Schedules.of(SCHEDULE), model);
    }

    /** Simulated ticks of the days from {@code from} up to but not including {@code until}, in time order. */
    static List<Tick> ticks(List<String> symbols, LocalDate from, LocalDate until) {
        List<Tick> ticks = new ArrayList<>();
        for (String symbol : symbols) {
            Simulator.of(symbol, SCHEDULE, 7)
                    .ticks(FIRST, 400)
                    .dropWhile(tick -> SCHEDULE.dateOf(tick.stamp()).isBefore(from))
                    .takeWhile(tick -> SCHEDULE.dateOf(tick.stamp()).isBefore(until))
                    .forEach(ticks::add);
        }
        ticks.sort(Comparator.comparingLong(Tick::stamp));
        return ticks;
    }

    static List<Tick> history(String... symbols) {
        return ticks(List.of(symbols), FIRST, TODAY);
    }

    static List<Tick> days(int count, String... symbols) {
        return ticks(List.of(symbols), TODAY, TODAY.plusDays(count));
    }

    /** An instant of {@link #TODAY}, such as "10:04:30". */
    static long at(String time) {
        return LocalDateTime.parse(TODAY + "T" + time)
                .atZone(SCHEDULE.zone())
                .toInstant()
                .toEpochMilli();
    }
}
