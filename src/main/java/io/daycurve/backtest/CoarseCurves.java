package io.daycurve.backtest;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Curves as the two checks take them: centred, at evenly spread times of day. Neighbouring points of a return curve say
 * nearly the same, and both tests keep their size on any grid, so a coarse one spares the cubic cost of 1-minute bars.
 */
final class CoarseCurves {
    private static final int MOST_POINTS = 32;

    /** Deviations from the mean, in percent, below which curves differ by rounding alone. */
    private static final double FLAT = 1e-10;

    private CoarseCurves() {}

    static double[][] of(double[][] curves) {
        int points = curves[0].length;
        int kept = Math.min(points, MOST_POINTS);
        double[][] coarse = new double[curves.length][kept];
        for (int i = 0; i < kept; i++) {
            int point = (i + 1) * points / kept - 1;
            double mean = 0;
            for (double[] curve : curves) {
                mean += curve[point] / curves.length;
            }
            for (int day = 0; day < curves.length; day++) {
                coarse[day][i] = curves[day][point] - mean;
            }
        }
        return coarse;
    }

    static boolean areFlat(double[][] centred) {
        for (double[] curve : centred) {
            for (double value : curve) {
                if (Math.abs(value) > FLAT) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The eigenvalues and eigenvectors of the sum of the rows' outer products, over {@code divisor}. */
    static SingularValueDecomposition spectrum(double[][] rows, double divisor) {
        int points = rows[0].length;
        double[][] products = new double[points][points];
        for (double[] row : rows) {
            for (int i = 0; i < points; i++) {
                double factor = row[i] / divisor;
                for (int j = 0; j < points; j++) {
                    products[i][j] += factor * row[j];
                }
            }
        }
        return new SingularValueDecomposition(new Array2DRowRealMatrix(products, false));
    }
}
