package io.daycurve.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.curve.CurveCollector;
import io.daycurve.curve.DayCurve;
import io.daycurve.curve.Fitness;
import io.daycurve.curve.JumpLimits;
import io.daycurve.curve.Tick;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SimulatorTest {
    static final List<String> MARKETS = Market.SHIPPED;
    private static final LocalDate FIRST = LocalDate.of(2021, 1, 4);
    private static final Schedule ASX = schedule("XASX");
    private static final List<DayCurve> YEARS = curves(ASX, 750).stream()
            .filter(day -> day.fitness() == Fitness.USABLE)
            .toList();

    private static Schedule schedule(String market) {
        return Schedule.of(Market.of(market), Duration.ofMinutes(5));
    }

    private static List<DayCurve> curves(Schedule schedule, int days) {
        List<Tick> rejected = new ArrayList<>();
        CurveCollector curves =
                new CurveCollector(Schedules.of(schedule), JumpLimits.DEFAULT, (tick, fault) -> rejected.add(tick));
        Simulator.of("XAO", schedule, 1).ticks(FIRST, days).forEach(curves::accept);
        curves.finish();
        assertThat(rejected).isEmpty();
        return curves.days("XAO");
    }

    private static double[] moves(int slot) {
        return YEARS.stream()
                .mapToDouble(day -> Math.log(day.priceAt(slot) / day.priceAt(slot - 1)))
                .toArray();
    }

    private static double spread(int slot) {
        return new DescriptiveStatistics(moves(slot)).getStandardDeviation();
    }

    /** Signs, because a few heavy-tailed moves would set the correlation of the sizes by chance. */
    private static double[] steps(String symbol, long seed) {
        List<Tick> ticks = Simulator.of(symbol, ASX, seed).ticks(FIRST, 40).toList();
        return IntStream.range(1, ticks.size())
                .mapToDouble(
                        i -> Math.signum(ticks.get(i).price() - ticks.get(i - 1).price()))
                .toArray();
    }

    @Test
    void aSeedAlwaysGivesTheSamePrices() {
        List<Tick> ticks = Simulator.of("XAO", ASX, 1).ticks(FIRST, 250).toList();

        assertThat(ticks.get(ticks.size() - 1).price()).isEqualTo(6219.88);
    }

    @Test
    void neighbouringSymbolsAndSeedsAreUnrelated() {
        PearsonsCorrelation pearson = new PearsonsCorrelation();

        assertThat(pearson.correlation(steps("S1", 1), steps("S2", 1))).isBetween(-0.1, 0.1);
        assertThat(pearson.correlation(steps("S1", 1), steps("S1", 2))).isBetween(-0.1, 0.1);
        assertThat(pearson.correlation(steps("AB", 1), steps("BA", 1))).isBetween(-0.1, 0.1);
        assertThat(pearson.correlation(steps("AB", 2), steps("BB", 1))).isBetween(-0.1, 0.1);
    }

    @ParameterizedTest
    @FieldSource("MARKETS")
    void everyGridTimeHasATickAndNoneIsHeldOut(String market) {
        assertThat(curves(schedule(market), 30).subList(0, 30)).allMatch(day -> day.gaps() == 0);
    }

    @Test
    void theOpenAndCloseAreBusyAndTheAsxPausesBeforeItsAuction() {
        assertThat(spread(1)).isGreaterThan(2 * spread(37));
        assertThat(spread(72)).isGreaterThan(1.2 * spread(37));
        assertThat(moves(73)).containsOnly(0.0);
        assertThat(spread(74)).isGreaterThan(spread(37));
    }

    @Test
    void tailsAreHeavyAndStormsLast() {
        double[] activity = YEARS.stream()
                .mapToDouble(day -> IntStream.rangeClosed(1, 74)
                        .mapToDouble(slot -> Math.abs(Math.log(day.priceAt(slot) / day.priceAt(slot - 1))))
                        .sum())
                .toArray();
        int days = activity.length;

        assertThat(new DescriptiveStatistics(moves(37)).getKurtosis()).isGreaterThan(2);
        assertThat(new PearsonsCorrelation()
                        .correlation(Arrays.copyOfRange(activity, 0, days - 5), Arrays.copyOfRange(activity, 5, days)))
                .isGreaterThan(0.4);
    }

    @Test
    void moreTradesLeaveTheGridPricesAsTheyWere() {
        Simulator simulator = Simulator.of("XAO", ASX, 1);

        List<Tick> trades = simulator.withTradesPerBar(10).ticks(FIRST, 2).toList();

        assertThat(trades)
                .hasSize(2 * (1 + 74 * 10))
                .containsSubsequence(simulator.ticks(FIRST, 2).toList());
        assertThat(trades).extracting(Tick::stamp).isSorted().doesNotHaveDuplicates();
    }
}
