package io.daycurve.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SieveTest {
    private static final int DAYS = 250;

    private static TimeSeriesModel model(double[][] curves, int components, boolean robust) {
        return TimeSeriesModel.of(Fpca.of(curves, new ComponentRule.Fixed(components), robust));
    }

    @Test
    void pseudoSeriesKeepTheAutocorrelationsAndTheVarianceOfTheScores() {
        TimeSeriesModel model = model(SampleCurves.dependent(1000, 12, 1), 2, false);
        double[][] real = model.fpca().scores();
        List<PseudoSeries> series = Sieve.of(model, 200, SeededRandom.of(1)).series;

        assertThat(correlation(real[0], real[0])).isGreaterThan(0.7);
        for (int earlier = 0; earlier < 2; earlier++) {
            for (int later = 0; later < 2; later++) {
                double sum = 0;
                for (PseudoSeries pseudo : series) {
                    sum += correlation(pseudo.scores[earlier], pseudo.scores[later]);
                }
                assertThat(sum / series.size()).isCloseTo(correlation(real[earlier], real[later]), within(0.02));
            }
        }
        assertThat(series.stream()
                        .mapToDouble(pseudo -> StatUtils.variance(pseudo.scores[0]))
                        .average()
                        .orElseThrow())
                .isCloseTo(StatUtils.variance(real[0]), withinPercentage(4));
    }

    private static double correlation(double[] earlier, double[] later) {
        return new PearsonsCorrelation()
                .correlation(Arrays.copyOf(earlier, earlier.length - 1), Arrays.copyOfRange(later, 1, later.length));
    }

    @Test
    void everyPseudoSeriesEndsWithTheRealScoresAndTheRealCurve() {
        double[][] curves = SampleCurves.dependent(DAYS, 12, 2);
        TimeSeriesModel model = model(curves, 1, false);
        int kept = DAYS - model.autoregression().order();
        double[] real = model.fpca().scores()[0];

        for (PseudoSeries pseudo : Sieve.of(model, 20, SeededRandom.of(1)).series) {
            assertThat(pseudo.scores[0]).endsWith(Arrays.copyOfRange(real, kept, DAYS));
            assertThat(pseudo.scores[0][kept - 1]).isNotEqualTo(real[kept - 1]);
            assertThat(Vectors.column(pseudo.byTime(), DAYS - 1)).containsExactly(curves[DAYS - 1], within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "3, false", "2, true"})
    void theErrorsEqualThoseOfRefittingToPseudoSeriesThatAreWrittenOut(int count, boolean robust) {
        TimeSeriesModel model = model(SampleCurves.walks(DAYS, 30, 3), count, robust);
        Sieve sieve = Sieve.of(model, 20, SeededRandom.of(1));
        Draws draws = Draws.of(model, 20, SeededRandom.of(2));

        Map<Predictor, double[][]> errors = sieve.errors(Set.of(Predictor.values()), draws);

        for (int b = 0; b < 20; b++) {
            Fpca refitted =
                    Fpca.of(Vectors.transpose(sieve.series.get(b).byTime()), new ComponentRule.Fixed(count), robust);
            double[] tomorrow = model.forecast(Predictor.TS);
            Vectors.add(
                    tomorrow, Vectors.column(draws.shocks(), b), model.fpca().components());
            for (int time = 0; time < tomorrow.length; time++) {
                tomorrow[time] += draws.residualsAt(time)[b];
            }
            for (Predictor predictor : Predictor.values()) {
                double[] expected = Vectors.minus(
                        tomorrow,
                        predictor.forecast(
                                refitted.leading, model.autoregression().order()));
                assertThat(Vectors.column(errors.get(predictor), b)).containsExactly(expected, within(1e-5));
            }
        }
    }

    @Test
    void far1EqualsItsMatrixFormula() {
        double[][] curves = SampleCurves.dependent(DAYS, 12, 4);
        TimeSeriesModel model = model(curves, 2, false);
        double[] mean = model.fpca().mean();
        RealMatrix centred = centred(curves, mean, 0);
        RealMatrix basis = MatrixUtils.createRealMatrix(model.fpca().components());
        RealMatrix lagOne =
                centred.getSubMatrix(1, DAYS - 1, 0, 11).transpose().multiply(centred.getSubMatrix(0, DAYS - 2, 0, 11));
        RealMatrix scores = centred.multiply(basis.transpose());
        RealMatrix inverse = basis.transpose()
                .multiply(MatrixUtils.inverse(scores.transpose().multiply(scores)))
                .multiply(basis);

        assertThat(Vectors.minus(model.forecast(Predictor.FAR1), mean))
                .containsExactly(lagOne.multiply(inverse).operate(centred.getRow(DAYS - 1)), within(1e-10));
    }

    @Test
    void rhoFromTalliesEqualsTheRegressionOnPseudoSeriesThatAreWrittenOut() {
        TimeSeriesModel model = model(SampleCurves.dependent(DAYS, 20, 5), 2, false);
        Sieve sieve = Sieve.of(model, 20, SeededRandom.of(1));
        Fpca early = model.fpca().part(0, 17, 6);
        Fpca late = model.fpca().part(17, 20, 6);
        Fpca first = model.fpca().part(0, 2, 6);
        Fpca rest = model.fpca().part(2, 20, 6);

        assertThat(rest.count()).isEqualTo(2);
        assertLinks(sieve, early, late);
        assertLinks(sieve, first, rest);
    }

    private static void assertLinks(Sieve sieve, Fpca early, Fpca late) {
        double[][][] links = new SieveRegression(sieve).links(early, late);
        for (int b = 0; b < links.length; b++) {
            double[][] curves = Vectors.transpose(sieve.series.get(b).byTime());
            RealMatrix expected = new QRDecomposition(scores(curves, early, 0))
                    .getSolver()
                    .solve(scores(curves, late, early.points()));
            assertThat(expected.subtract(MatrixUtils.createRealMatrix(links[b])).getNorm())
                    .isLessThan(1e-10);
        }
    }

    private static RealMatrix scores(double[][] curves, Fpca part, int from) {
        return centred(curves, part.mean(), from)
                .multiply(MatrixUtils.createRealMatrix(part.components()).transpose());
    }

    private static RealMatrix centred(double[][] curves, double[] mean, int from) {
        return MatrixUtils.createRealMatrix(Arrays.stream(curves)
                .map(curve -> Vectors.minus(Arrays.copyOfRange(curve, from, from + mean.length), mean))
                .toArray(double[][]::new));
    }
}
