package io.daycurve.streams;

import io.daycurve.curve.Tick;
import io.daycurve.feed.Simulator;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Many simulated symbols, a day at a time, each day in time order across the symbols as a feed would send it. */
final class SimulatedIndex {
    final List<String> symbols;

    private final List<Iterator<List<Tick>>> walks = new ArrayList<>();
    private final Schedule schedule;

    SimulatedIndex(String prefix, int count, Schedule schedule, LocalDate first) {
        this.schedule = schedule;
        this.symbols = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
        symbols.forEach(symbol -> walks.add(Simulator.of(symbol, schedule, 1).days(first)));
    }

    /**
     * Writes a market with the ASX's hours that trades every day, in the zone in which it closed a minute ago. Today's
     * closing ticks are then recent enough to be live.
     */
    static Path marketThatHasJustClosed(Path folder) throws IOException {
        int ahead = 16 * 60 + 11 - LocalTime.now(ZoneOffset.UTC).toSecondOfDay() / 60;
        int minutes = Math.floorMod(ahead + 720, 1440) - 720;
        return Files.writeString(
                folder.resolve("BENCH.json"),
                "{\"id\":\"BENCH\",\"zone\":\"%s\",\"weekend\":[],\"hours\":[{\"open\":\"10:00-16:10\"}]}"
                        .formatted(ZoneOffset.ofTotalSeconds(60 * minutes)));
    }

    static Schedule schedule(Path market, Duration bar) {
        return Schedule.of(Market.of(market.toString()), bar);
    }

    /** The next day, as the ticks of each grid time from the open on. */
    List<List<Tick>> nextDay() {
        List<List<Tick>> bySymbol = walks.stream().map(Iterator::next).toList();
        return IntStream.range(0, bySymbol.get(0).size())
                .mapToObj(slot -> bySymbol.stream().map(day -> day.get(slot)).toList())
                .toList();
    }

    /** The ticks from the open to the last bar but one, with each bar's price reached in that many trades. */
    List<Tick> intraday(List<List<Tick>> day, int trades) {
        return ticks(day, trades, 0, day.size() - 1);
    }

    /** Those of the grid times from {@code first} up to {@code end}. */
    List<Tick> ticks(List<List<Tick>> day, int trades, int first, int end) {
        List<Tick> ticks = new ArrayList<>();
        long bar = schedule.bar().toMillis();
        for (int slot = first; slot < end; slot++) {
            for (int trade = 1; trade < trades && slot > 0; trade++) {
                for (int symbol = 0; symbol < symbols.size(); symbol++) {
                    Tick from = day.get(slot - 1).get(symbol);
                    double move = day.get(slot).get(symbol).price() - from.price();
                    ticks.add(new Tick(
                            from.symbol(), from.stamp() + bar * trade / trades, from.price() + move * trade / trades));
                }
            }
            ticks.addAll(day.get(slot));
        }
        return ticks;
    }
}
