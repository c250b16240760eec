package io.daycurve.backtest;

import org.apache.commons.math3.special.Erf;

/** The distribution of a weighted sum of independent squared standard normals. */
final class ChiSquareMixture {
    private static final int HALVINGS = 60;

    /** At the mean the approximation is 0/0, so the saddlepoint keeps this far from it. */
    private static final double LEAST_SADDLE = 1e-4;

    private ChiSquareMixture() {}

    /** The chance of exceeding {@code value}, by the saddlepoint approximation (Kuonen 1999). Weights are 0 or more. */
    static double upperTail(double[] weights, double value) {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, weight);
        }
        if (value <= 0 || largest == 0) {
            return 1;
        }
        double saddle = saddlepoint(weights, value, largest);
        double cumulant = 0;
        double curvature = 0;
        for (double weight : weights) {
            double rest = 1 - 2 * saddle * weight;
            cumulant -= Math.log(rest) / 2;
            curvature += 2 * weight * weight / (rest * rest);
        }
        double root = Math.copySign(Math.sqrt(2 * (saddle * slope(weights, saddle) - cumulant)), saddle);
        double normal = root + Math.log(saddle * Math.sqrt(curvature) / root) / root;
        return Erf.erfc(normal / Math.sqrt(2)) / 2;
    }

    private static double saddlepoint(double[] weights, double value, double largest) {
        double below = -weights.length / (2 * value);
        double above = (1 - 1e-9) / (2 * largest);
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (below + above) / 2;
            if (slope(weights, middle) < value) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return Math.abs(below) * largest < LEAST_SADDLE ? LEAST_SADDLE / largest : below;
    }

    /** The derivative of the cumulant generating function. */
    private static double slope(double[] weights, double at) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight / (1 - 2 * at * weight);
        }
        return sum;
    }
}
