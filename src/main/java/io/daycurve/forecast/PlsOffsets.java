package io.daycurve.forecast;

import io.daycurve.stats.Draws;
import io.daycurve.stats.MovingQuantiles;
import io.daycurve.stats.Quantiles;
import io.daycurve.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The bootstrap quantiles of PLS, less its point forecast. A draw differs from the point forecast by the components times
 * lambda (F'F + lambda I)^-1 (beta* - beta), plus a residual. Today's prices play no part in that, so all the quantiles
 * can be found the night before.
 */
final class PlsOffsets {
    private final Draws draws;
    private final double[][] shocks;
    private final double[][] components;
    private final Shrinkage[] estimators;
    private final MovingQuantiles quantiles;

    /** The estimators by the weight of their prior: neighbours then rank the draws almost alike. */
    private final int[] order;

    PlsOffsets(Training training, Shrinkage[] estimators, double[] probabilities) {
        this.draws = training.draws();
        this.shocks = draws.shocks();
        this.components = training.timeSeries().fpca().components();
        this.estimators = estimators;
        this.quantiles = Quantiles.LINEAR.moving(draws.count(), probabilities);
        this.order = IntStream.range(0, estimators.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> estimators[i].priorWeight()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** For each estimator, its quantiles at one grid time; empty for an estimator that has already seen that time. */
    double[][] at(int time) {
        double[] residuals = draws.residualsAt(time);
        double[] loadings = Vectors.column(components, time);
        double[] sample = new double[residuals.length];
        double[][] offsets = new double[estimators.length][];
        Arrays.fill(offsets, new double[0]);
        double[] lastWeights = {};
        double[] lastOffsets = {};
        for (int i : order) {
            Shrinkage estimator = estimators[i];
            if (estimator.seen() <= time) {
                double[] weights = Vectors.times(Vectors.dots(loadings, estimator.inverse()), estimator.lambda());
                if (!Arrays.equals(weights, lastWeights)) {
                    System.arraycopy(residuals, 0, sample, 0, sample.length);
                    Vectors.add(sample, weights, shocks);
                    lastOffsets = quantiles.next(sample);
                    lastWeights = weights;
                }
                offsets[i] = lastOffsets;
            }
        }
        return offsets;
    }
}
