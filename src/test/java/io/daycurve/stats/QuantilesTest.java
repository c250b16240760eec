package io.daycurve.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantilesTest {
    private static final double[] PROBABILITIES = {0.001, 0.025, 0.1, 0.45, 0.5, 0.55, 0.9, 0.975, 1};

    @ParameterizedTest
    @CsvSource({"LINEAR, R_7", "WEIBULL, R_6"})
    void eachDefinitionEqualsThatOfCommonsMath(Quantiles definition, Percentile.EstimationType type) {
        for (int size : new int[] {1, 2, 5, 40, 400}) {
            double[] sample = SampleCurves.walks(1, size, size)[0];
            double[] expected = Arrays.stream(PROBABILITIES)
                    .map(p -> new Percentile().withEstimationType(type).evaluate(sample, 100 * p))
                    .toArray();

            assertThat(definition.of(sample, PROBABILITIES)).containsExactly(expected, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "3, true", "20, false", "250, false", "250, true"})
    void movingQuantilesEqualThoseFromSortingAndRestoreTheSample(int size, boolean tied) {
        for (Quantiles definition : Quantiles.values()) {
            MovingQuantiles moving = definition.moving(size, PROBABILITIES);
            for (double[] values : Vectors.transpose(SampleCurves.walks(size, 60, 1))) {
                double[] sample = tied ? rounded(values) : values;
                double[] before = sample.clone();

                assertThat(moving.next(sample)).containsExactly(definition.of(before, PROBABILITIES), within(0.0));
                assertThat(sample).containsExactly(before);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "13, true", "20, false", "400, false", "400, true"})
    void quantilesOfLinesEqualThoseFromSortingAtEachX(int size, boolean tied) {
        Random random = new Random(size);
        double[][] lines = Vectors.transpose(SampleCurves.walks(size, 2, 1));
        double[] intercepts = tied ? rounded(lines[0]) : lines[0];
        double[] slopes = tied ? rounded(lines[1]) : lines[1];
        double[] xs = IntStream.range(0, 200)
                .mapToDouble(i -> i < 20 ? 0 : i < 25 ? 0.5 + i * Math.ulp(0.5) : Math.pow(random.nextDouble(), 4))
                .sorted()
                .toArray();

        double[][] quantiles = Quantiles.LINEAR.ofLines(intercepts, slopes, xs, PROBABILITIES);

        for (int i = 0; i < xs.length; i++) {
            double[] sample = intercepts.clone();
            Vectors.add(sample, xs[i], slopes);
            assertThat(Vectors.column(quantiles, i))
                    .containsExactly(Quantiles.LINEAR.of(sample, PROBABILITIES), within(1e-14));
        }
    }

    @Test
    void normalQuantilesAreRightAndAlwaysFinite() {
        assertThat(Quantiles.normal(new double[] {0.025, 0.5, 0.9}))
                .containsExactly(new double[] {-1.959964, 0, 1.281552}, within(1e-6));
        assertThat(Quantiles.normal(new double[] {1})[0]).isBetween(8.0, 9.0);
    }

    private static double[] rounded(double[] values) {
        return Arrays.stream(values).map(value -> Math.rint(2 * value)).toArray();
    }
}
