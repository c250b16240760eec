package io.daycurve.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DieboldMarianoTest {
    @Test
    void equalLossesAreNoEvidenceEitherWay() {
        double[] losses = new Random(1).doubles(50).toArray();
        double[] rounded = Arrays.stream(losses).map(Math::nextUp).toArray();
        assertThat(DieboldMariano.of(losses, losses)).isEqualTo(new DieboldMariano(0, 1));
        assertThat(DieboldMariano.of(losses, rounded)).isEqualTo(new DieboldMariano(0, 1));
        assertThat(DieboldMariano.of(new double[50], new double[50])).isEqualTo(new DieboldMariano(0, 1));
    }

    @Test
    void theSameGainEveryDayIsCertainAndFinite() {
        double[] rival = new double[20];
        Arrays.fill(rival, 1);
        DieboldMariano test = DieboldMariano.of(new double[20], rival);
        assertThat(test.statistic()).isFinite().isNegative();
        assertThat(test.pValue()).isBetween(0.0, 1e-12);
    }

    @Test
    void aSmallCaseMatchesTheFormula() {
        // Mean 1; autocovariances 1, -0.9 and 0.8; two lags give 1 - 2(2/3)0.9 + 2(1/3)0.8 = 1/3.
        DieboldMariano test = DieboldMariano.of(new double[] {2, 0, 2, 0, 2, 0, 2, 0, 2, 0}, new double[10]);
        assertThat(test.statistic()).isCloseTo(Math.sqrt(27), within(1e-12));
        assertThat(test.pValue()).isCloseTo(0.000567, within(1e-6));
    }

    @Test
    void nineDaysAreTooFewToTest() {
        assertThat(DieboldMariano.of(new double[9], new double[9])).isNull();
    }

    @Test
    void equallyGoodMethodsAreSeldomToldApartEvenWhenLossesCluster() {
        assertThat(rejections(0, 0)).isBetween(0.035, 0.07);
        // A test that ignored the dependence would reject 15% here.
        assertThat(rejections(0, 0.3)).isBetween(0.035, 0.09);
    }

    @Test
    void aWorseMethodIsFound() {
        assertThat(rejections(0.3, 0)).isGreaterThan(0.95);
    }

    private static double rejections(double excess, double memory) {
        Random random = new Random(1);
        int trials = 2000;
        int rejected = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] losses = new double[250];
            double noise = 0;
            for (int day = 0; day < losses.length; day++) {
                noise = memory * noise + random.nextGaussian();
                losses[day] = excess + noise;
            }
            rejected += DieboldMariano.of(losses, new double[250]).significant() ? 1 : 0;
        }
        return (double) rejected / trials;
    }
}
