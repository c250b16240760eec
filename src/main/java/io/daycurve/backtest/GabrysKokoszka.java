package io.daycurve.backtest;

import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Gamma;

/** The portmanteau test of Gabrys and Kokoszka (2007) that curves are independent from day to day. */
final class GabrysKokoszka {
    /** H: a week of trading days. */
    private static final int LAGS = 5;

    /** The components tested are the fewest that explain this share of the variance, up to {@link #MOST_COMPONENTS}. */
    private static final double SHARE = 0.85;

    private static final int MOST_COMPONENTS = 5;

    private GabrysKokoszka() {}

    static Check of(double[][] residuals) {
        double[][] centred = CoarseCurves.of(residuals);
        if (CoarseCurves.areFlat(centred)) {
            return check(0, 1, "the model leaves no residuals, so there is nothing to test");
        }
        double[][] scores = standardScores(centred);
        int lags = Math.min(LAGS, centred.length - 1);
        double statistic = statistic(scores, lags);
        double freedom = (double) scores.length * scores.length * lags;
        return check(
                statistic,
                Gamma.regularizedGammaQ(freedom / 2, statistic / 2),
                "the residuals look like white noise, as the bootstrap assumes");
    }

    /** One row per leading component: its scores by day, with unit variance. */
    private static double[][] standardScores(double[][] centred) {
        SingularValueDecomposition spectrum = CoarseCurves.spectrum(centred, centred.length);
        double[] variances = spectrum.getSingularValues();
        double[][] scores = new double[components(variances)][centred.length];
        for (int k = 0; k < scores.length; k++) {
            double[] component = spectrum.getU().getColumn(k);
            double deviation = Math.sqrt(variances[k]);
            for (int day = 0; day < centred.length; day++) {
                for (int point = 0; point < component.length; point++) {
                    scores[k][day] += centred[day][point] * component[point] / deviation;
                }
            }
        }
        return scores;
    }

    private static int components(double[] variances) {
        double total = 0;
        for (double variance : variances) {
            total += variance;
        }
        int count = 0;
        for (double explained = 0; explained < SHARE * total && count < MOST_COMPONENTS; count++) {
            explained += variances[count];
        }
        return count;
    }

    /**
     * Q_N: the squared auto- and cross-correlations of the scores at each lag. The weight N^2 / (N - h) in place of N is
     * Hosking's, and keeps the size right in short samples.
     */
    private static double statistic(double[][] scores, int lags) {
        int days = scores[0].length;
        double sum = 0;
        for (int lag = 1; lag <= lags; lag++) {
            for (double[] earlier : scores) {
                for (double[] later : scores) {
                    double product = 0;
                    for (int day = lag; day < days; day++) {
                        product += earlier[day - lag] * later[day];
                    }
                    sum += product * product / (days - lag);
                }
            }
        }
        return sum;
    }

    private static Check check(double statistic, double pValue, String ifKept) {
        return Check.of(
                "Gabrys-Kokoszka test of the residuals",
                statistic,
                pValue,
                ifKept,
                "the residuals are not independent, against the bootstrap's assumption; stormy and calm spells alone can cause"
                        + " this, so it need not mean that returns can be predicted");
    }
}
