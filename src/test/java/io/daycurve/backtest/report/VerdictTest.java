package io.daycurve.backtest.report;

import static io.daycurve.backtest.SimulatedDays.SCHEDULE;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.backtest.Backtest;
import io.daycurve.backtest.SimulatedDays;
import io.daycurve.backtest.Split;
import io.daycurve.curve.Tick;
import io.daycurve.forecast.ModelSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final List<Tick> WALK = SimulatedDays.ticks("SIM", 110);

    @Test
    void whereThePapersMethodLosesToTheLastPriceItSaysSo() {
        Verdict verdict = verdict(WALK, 50, "pls");
        assertThat(verdict.method()).isEqualTo("last-price");
        assertThat(String.join(" ", verdict.sentences()))
                .contains("no method clearly beat", "higher than the last price", "profitable trading rule")
                .doesNotContain("rests on only");
    }

    @Test
    void whereEachDayFollowsATrendThePapersMethodWins() {
        Random random = new Random(1);
        List<Tick> trending = new ArrayList<>();
        double slope = 0;
        for (Tick tick : WALK) {
            int slot = SCHEDULE.gridAt(tick.stamp()).slotOf(tick.stamp());
            slope = slot == 0 ? 0.1 * random.nextGaussian() : slope;
            trending.add(new Tick("SIM", tick.stamp(), 100 + slope * slot + 0.01 * random.nextGaussian()));
        }
        Verdict verdict = verdict(trending, 50, "pls", "anchored");
        assertThat(verdict.sentences().get(0)).isEqualTo("Use pls: it gave the best ranges of the 3 methods tested.");
        assertThat(String.join(" ", verdict.sentences())).contains("unlikely to be chance", "pls beat the last price");
    }

    @Test
    void aFewDaysClaimNoClearLead() {
        assertThat(String.join(" ", verdict(WALK, 107, "anchored").sentences()))
                .contains("too few days to test", "only 3 test days")
                .doesNotContain("unlikely to be chance");
    }

    private static Verdict verdict(List<Tick> ticks, int train, String... methods) {
        ModelSettings settings =
                ModelSettings.defaults().withMethods(List.of(methods)).withBootstrap(50);
        return Verdict.of(Backtest.of(
                        settings, "SIM", SCHEDULE.zone(), SimulatedDays.curves(SCHEDULE, ticks), new Split(train, null))
                .run());
    }
}
