package io.daycurve.forecast;

import io.daycurve.stats.NormalEquations;
import io.daycurve.stats.Vectors;
import java.util.Arrays;

/**
 * The PLS estimator for one update time and one lambda.
 *
 * @param seen the update time: the paper's m
 * @param inverse (F'F + lambda I)^-1, where F holds the components at the points seen
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Shrinkage(int seen, double lambda, double[][] inverse) {
    /** Components have unit norm, so a direction with less than this in F'F has not been seen yet. */
    private static final double UNSEEN = 1e-14;

    /** One estimator for each lambda. */
    static Shrinkage[] of(double[][] components, int seen, double[] lambdas) {
        double[][] gram = new double[components.length][];
        Arrays.setAll(gram, k -> Vectors.dots(Arrays.copyOf(components[k], seen), components));
        Shrinkage[] estimators = new Shrinkage[lambdas.length];
        for (int i = 0; i < lambdas.length; i++) {
            double[][] penalised = Vectors.copy(gram);
            for (int k = 0; k < gram.length; k++) {
                penalised[k][k] += lambdas[i];
            }
            estimators[i] = new Shrinkage(seen, lambdas[i], NormalEquations.inverse(penalised, UNSEEN));
        }
        return estimators;
    }

    static Shrinkage read(Flat row, int seen, int components) {
        return new Shrinkage(seen, row.next(), row.take(components, components));
    }

    double[] pack() {
        return Flat.join(new double[] {lambda}, Flat.join(inverse));
    }

    /**
     * The paper's beta^PLS = (F'F + lambda I)^-1 (F'x + lambda beta^TS).
     *
     * @param evidence F'x, for today's points less their mean
     * @param prior beta^TS
     */
    double[] scores(double[] evidence, double[] prior) {
        double[] pulled = evidence.clone();
        Vectors.add(pulled, lambda, prior);
        return Vectors.dots(pulled, inverse);
    }

    /** How much of a change in the prior reaches the scores, summed over components: 0 for OLS, K for TS. */
    double priorWeight() {
        double trace = 0;
        for (int k = 0; k < inverse.length; k++) {
            trace += inverse[k][k];
        }
        return lambda * trace;
    }
}
