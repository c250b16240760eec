package io.daycurve.backtest;

/**
 * The test of Horváth, Kokoszka and Rice (2014) that curves are stationary around a fixed mean, against a mean that
 * shifts, trends or wanders.
 */
final class FunctionalKpss {
    /** The integral of a squared Brownian bridge is a sum of squared normals over (k pi)^2; this many are kept apart. */
    private static final int BRIDGE_TERMS = 30;

    private FunctionalKpss() {}

    static Check of(double[][] curves) {
        double[][] centred = CoarseCurves.of(curves);
        if (CoarseCurves.areFlat(centred)) {
            return check(0, 1, "every day has the same curve, so there is nothing to test");
        }
        double statistic = statistic(centred);
        return check(
                statistic,
                pValue(statistic, longRunEigenvalues(centred)),
                "no clear sign that the mean curve drifts; the curves look stationary, as the paper assumes");
    }

    /** T_N: the mean squared norm of the partial sums of the centred curves, over N. */
    private static double statistic(double[][] centred) {
        double[] partial = new double[centred[0].length];
        double sum = 0;
        for (double[] curve : centred) {
            for (int point = 0; point < partial.length; point++) {
                partial[point] += curve[point];
                sum += partial[point] * partial[point];
            }
        }
        return sum / centred.length / centred.length / partial.length;
    }

    /**
     * Of the long-run covariance under Bartlett's kernel with bandwidth sqrt(N). That estimate is the covariance of
     * moving sums over as many days, which shows that no eigenvalue is negative.
     */
    private static double[] longRunEigenvalues(double[][] centred) {
        int days = centred.length;
        int points = centred[0].length;
        int bandwidth = (int) Math.sqrt(days);
        double[][] sums = new double[days + bandwidth - 1][points];
        for (int day = 0; day < days; day++) {
            for (int window = day; window < day + bandwidth; window++) {
                for (int point = 0; point < points; point++) {
                    sums[window][point] += centred[day][point];
                }
            }
        }
        return CoarseCurves.spectrum(sums, (double) days * bandwidth * points).getSingularValues();
    }

    /** Under the null, T_N is the sum over the eigenvalues of each times the integral of its own squared bridge. */
    static double pValue(double statistic, double[] eigenvalues) {
        double[] weights = new double[eigenvalues.length * BRIDGE_TERMS];
        // The terms left out hardly vary, so their mean stands for them; the whole integral has mean 1/6.
        double remainder = 0;
        for (int i = 0; i < eigenvalues.length; i++) {
            remainder += eigenvalues[i] / 6;
            for (int k = 1; k <= BRIDGE_TERMS; k++) {
                double weight = eigenvalues[i] / (k * k * Math.PI * Math.PI);
                weights[i * BRIDGE_TERMS + k - 1] = weight;
                remainder -= weight;
            }
        }
        return ChiSquareMixture.upperTail(weights, statistic - remainder);
    }

    private static Check check(double statistic, double pValue, String ifKept) {
        return Check.of(
                "Functional KPSS test of the curves",
                statistic,
                pValue,
                ifKept,
                "the mean curve drifts, against the paper's assumption; old days may mislead, so try a shorter history");
    }
}
