package io.daycurve.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FpcaTest {
    private static final ComponentRule RATIO = ComponentRule.parse("ratio");

    @ParameterizedTest
    @CsvSource({"250, 78, 3", "250, 78, 12", "30, 120, 5", "40, 2, 2", "40, 1, 1"})
    void theLeadingComponentsEqualThoseOfAFullDecomposition(int days, int points, int count) {
        double[][] curves = SampleCurves.walks(days, points, 1);
        RealMatrix covariance = new Covariance(curves, false).getCovarianceMatrix();
        EigenDecomposition full = new EigenDecomposition(covariance);

        Fpca fpca = Fpca.of(curves, new ComponentRule.Fixed(count), false);

        assertThat(fpca.count()).isEqualTo(count);
        assertThat(fpca.totalVariance()).isCloseTo(covariance.getTrace(), within(1e-10));
        assertThat(fpca.eigenvalues(count))
                .containsExactly(Arrays.copyOf(full.getRealEigenvalues(), count), within(1e-10));
        for (int k = 0; k < count; k++) {
            double[] vector = full.getEigenvector(k).toArray();
            assertThat(fpca.components()[k])
                    .containsExactly(Vectors.times(vector, Math.signum(Vectors.sum(vector))), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMeanTheScoresAndTheResidualsRebuildEachDay(boolean robust) {
        double[][] curves = SampleCurves.walks(60, 20, 2);
        Fpca fpca = Fpca.of(curves, new ComponentRule.Fixed(2), robust);

        for (int day = 0; day < curves.length; day++) {
            double[] rebuilt = fpca.mean();
            Vectors.add(rebuilt, Vectors.column(fpca.scores(), day), fpca.components());
            Vectors.add(rebuilt, 1, fpca.residuals()[day]);
            assertThat(rebuilt).containsExactly(curves[day], within(1e-12));
        }
    }

    @Test
    void aPartEqualsTheAnalysisOfThoseGridTimesAlone() {
        double[][] curves = SampleCurves.dependent(80, 20, 3);
        double[][] late = Arrays.stream(curves)
                .map(curve -> Arrays.copyOfRange(curve, 5, 20))
                .toArray(double[][]::new);

        assertThat(Fpca.of(curves, RATIO, false).part(5, 20, 6).scores())
                .isDeepEqualTo(Fpca.of(late, RATIO, false).scores());
    }

    @ParameterizedTest
    @CsvSource({
        "ratio, 10 1 0.001 0.0005 0.0001, 1", // The steep fall after the second is among the small ones.
        "ratio, 10 8 6 0.5 0.4, 3",
        "ratio, 10 4 3 2.5 2.2, 1",
        "ratio, 0 0 0 0 0, 1",
        "85%, 10 8 1 0.6 0.4, 2",
        "0.96, 10 8 1 0.6 0.4, 4",
        "3, 10 8 1 0.6 0.4, 3",
        "9, 10 8 1 0.6 0.4, 4"
    })
    void eachRuleKeepsTheComponentsItShould(String rule, String eigenvalues, int expected) {
        double[] values = Pattern.compile(" ")
                .splitAsStream(eigenvalues)
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(ComponentRule.parse(rule).choose(rank -> values[rank], Vectors.sum(values), 200, 4))
                .isEqualTo(expected);
        assertThat(ComponentRule.parse(ComponentRule.parse(rule).toString())).isEqualTo(ComponentRule.parse(rule));
    }

    @Test
    void noMoreComponentsAreKeptThanVaryOrThanTheDaysSupport() {
        double[][] shapes = SampleCurves.walks(2, 12, 4);
        double[][] flat = Arrays.stream(SampleCurves.walks(50, 2, 5))
                .map(scores -> Vectors.combine(scores, shapes))
                .toArray(double[][]::new);

        assertThat(Fpca.of(flat, new ComponentRule.Fixed(5), false).count()).isEqualTo(2);
        assertThat(Fpca.of(SampleCurves.walks(10, 30, 6), new ComponentRule.Fixed(9), false)
                        .count())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 250, 50_000})
    void aFewWildDaysTurnThePlainComponentButNotTheRobustOne(double spike) {
        double[][] curves = SampleCurves.walks(200, 30, 7);
        Fpca clean = Fpca.of(curves, RATIO, false);
        for (int day = 10; day < 200; day += 40) {
            curves[day][3] += spike;
            curves[day][4] += spike;
        }

        Fpca robust = Fpca.of(curves, RATIO, true);

        assertThat(Vectors.dot(Fpca.of(curves, RATIO, false).components()[0], clean.components()[0]))
                .isLessThan(0.9);
        assertThat(Vectors.dot(robust.components()[0], clean.components()[0])).isGreaterThan(0.995);
        assertThat(robust.mean()).containsExactly(clean.mean(), within(0.1));
    }
}
