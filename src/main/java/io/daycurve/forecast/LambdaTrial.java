package io.daycurve.forecast;

import io.daycurve.stats.Vectors;
import java.util.Arrays;

/** Runs PLS through one finished day with every candidate lambda at every update time. */
final class LambdaTrial {
    private static final double[] CANDIDATES =
            Lambdas.CANDIDATES.stream().mapToDouble(Double::doubleValue).toArray();

    private final double[] levels;
    private final double[] deviations;
    private final double[][] components;
    private final PlsOffsets offsets;

    /** What each estimator makes of the day, by update time and then lambda. */
    private final double[][] scores;

    LambdaTrial(Training training, double[] actual) {
        this.levels = training.levels();
        this.deviations = Vectors.minus(actual, training.timeSeries().fpca().mean());
        this.components = training.timeSeries().fpca().components();
        this.scores = new double[(actual.length - 1) * CANDIDATES.length][];
        Shrinkage[] estimators = new Shrinkage[scores.length];
        double[] prior = training.timeSeries().nextScores();
        int next = 0;
        for (int seen = 1; seen < actual.length; seen++) {
            double[] evidence = Vectors.dots(Arrays.copyOf(deviations, seen), components);
            for (Shrinkage estimator : Shrinkage.of(components, seen, CANDIDATES)) {
                estimators[next] = estimator;
                scores[next++] = estimator.scores(evidence, prior);
            }
        }
        this.offsets = new PlsOffsets(
                training, estimators, Header.of(training, actual.length).tails());
    }

    /** For each criterion, each estimator's loss summed over the points that it forecast. */
    double[][] sums() {
        double[][] sums = new double[1 + levels.length][scores.length];
        for (int time = 1; time < deviations.length; time++) {
            addLossesAt(time, sums);
        }
        return sums;
    }

    private void addLossesAt(int time, double[][] sums) {
        double[] loadings = Vectors.column(components, time);
        double[][] quantiles = offsets.at(time);
        for (int i = 0; i < time * CANDIDATES.length; i++) {
            double error = deviations[time] - Vectors.dot(loadings, scores[i]);
            sums[0][i] += error * error;
            for (int level = 0; level < levels.length; level++) {
                sums[1 + level][i] +=
                        Bounds.score(levels[level], quantiles[i][2 * level], quantiles[i][2 * level + 1], error);
            }
        }
    }
}
