package io.daycurve.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static final int DAYS = 250;
    private static final int POINTS = 12;

    /** A true size of 5% then shows between 3% and 7%, at three standard errors. */
    private static final int TRIALS = 1000;

    @ParameterizedTest
    @CsvSource({"0.347, 0.10", "0.461, 0.05", "0.743, 0.01"})
    void withOneComponentKpssHasTheCramerVonMisesCriticalValues(double critical, double level) {
        assertThat(FunctionalKpss.pValue(3 * critical, new double[] {3})).isCloseTo(level, within(level / 10));
    }

    @Test
    void theTailOfTheMixtureIsSmoothThroughItsMean() {
        double[] weights = {1, 1, 1, 1};
        // The chi-square with four degrees of freedom has the tail (1 + x/2) exp(-x/2).
        for (double value : new double[] {0.1, 2, 3.9999, 4, 4.0001, 9.488, 30}) {
            double exact = (1 + value / 2) * Math.exp(-value / 2);
            assertThat(ChiSquareMixture.upperTail(weights, value)).isCloseTo(exact, within(exact / 30));
        }
    }

    @Test
    void kpssRejectsOneInTwentyIndependentSeries() {
        assertThat(rejections(FunctionalKpss::of, random -> curves(random, 0), TRIALS))
                .isBetween(0.03, 0.07);
    }

    @Test
    void kpssKeepsItsSizeWhenStationaryCurvesDependOnYesterday() {
        assertThat(rejections(FunctionalKpss::of, random -> curves(random, 0.3), TRIALS))
                .isBetween(0.03, 0.08);
    }

    @Test
    void kpssFindsAUnitRoot() {
        assertThat(rejections(FunctionalKpss::of, random -> curves(random, 1), 200))
                .isGreaterThan(0.85);
    }

    @Test
    void kpssFindsAShiftInTheMean() {
        Function<Random, double[][]> shifted = random -> {
            double[][] curves = curves(random, 0);
            for (int day = DAYS / 2; day < DAYS; day++) {
                for (int point = 0; point < POINTS; point++) {
                    curves[day][point] += 0.7 * (point + 1) / POINTS;
                }
            }
            return curves;
        };
        assertThat(rejections(FunctionalKpss::of, shifted, 200)).isGreaterThan(0.9);
    }

    @Test
    void thePortmanteauRejectsOneInTwentyIndependentSeries() {
        assertThat(rejections(GabrysKokoszka::of, random -> curves(random, 0), TRIALS))
                .isBetween(0.03, 0.07);
    }

    @Test
    void thePortmanteauFindsDependenceOnYesterday() {
        assertThat(rejections(GabrysKokoszka::of, random -> curves(random, 0.3), 200))
                .isGreaterThan(0.95);
    }

    @Test
    void aStormySpellAloneMakesThePortmanteauRejectAsItsReadingWarns() {
        Function<Random, double[][]> stormy = random -> {
            double[][] curves = curves(random, 0);
            for (double[] curve : Arrays.copyOfRange(curves, 100, 125)) {
                Arrays.setAll(curve, point -> 3 * curve[point]);
            }
            return curves;
        };
        assertThat(rejections(GabrysKokoszka::of, stormy, 200)).isGreaterThan(0.5);
    }

    @Test
    void constantCurvesPassBothChecksAndSayWhy() {
        double[][] constant = new double[40][100];
        Arrays.stream(constant).forEach(curve -> Arrays.fill(curve, 0.1));
        for (Check check : new Check[] {FunctionalKpss.of(constant), GabrysKokoszka.of(constant)}) {
            assertThat(check.pValue()).isEqualTo(1);
            assertThat(check.reading()).contains("nothing to test");
        }
    }

    @Test
    void theReadingFollowsTheOutcome() {
        assertThat(FunctionalKpss.of(curves(new Random(3), 1)).reading()).startsWith("the mean curve drifts");
        assertThat(GabrysKokoszka.of(curves(new Random(3), 0.8)).reading()).contains("not independent");
        assertThat(GabrysKokoszka.of(curves(new Random(3), 0)).reading()).contains("white noise");
    }

    private static double rejections(Function<double[][], Check> test, Function<Random, double[][]> draw, int trials) {
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < trials; trial++) {
            rejected += test.apply(draw.apply(random)).rejected() ? 1 : 0;
        }
        return (double) rejected / trials;
    }

    /** Each day is {@code memory} times the day before plus a Brownian motion that ends with unit variance. */
    private static double[][] curves(Random random, double memory) {
        double[][] curves = new double[DAYS][POINTS];
        for (int day = 0; day < DAYS; day++) {
            double walk = 0;
            for (int point = 0; point < POINTS; point++) {
                walk += random.nextGaussian() / Math.sqrt(POINTS);
                curves[day][point] = walk + (day == 0 ? 0 : memory * curves[day - 1][point]);
            }
        }
        return curves;
    }
}
