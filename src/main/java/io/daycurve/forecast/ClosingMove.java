package io.daycurve.forecast;

import io.daycurve.stats.Quantiles;
import java.util.Arrays;

/**
 * The distribution of the size of the move from now to the close, as a fixed number of quantiles, so that a row does not
 * grow with the history. They lie closer together in the tail, where the distribution bends most.
 */
final class ClosingMove {
    static final int KNOTS = 33;

    private ClosingMove() {}

    /** From the size of each past day's move. */
    static double[] knots(double[] sizes) {
        double[] probabilities = new double[KNOTS];
        Arrays.setAll(probabilities, knot -> 1 - shareBeyond(knot));
        return Quantiles.WEIBULL.of(sizes, probabilities);
    }

    /**
     * The chance that a move, as likely up as down, leaves the price above the open. It is never 0 or 1: a new day
     * outdoes all past ones once in {@code paths + 1}.
     *
     * @param lead how far the price is above the open now, in the units of the knots
     */
    static double chanceAboveOpen(double[] knots, int paths, double lead) {
        double distance = Math.abs(lead);
        int passed = 0;
        while (passed < KNOTS && knots[passed] <= distance) {
            passed++;
        }
        double beyond = 0;
        if (passed == 0) {
            beyond = 1;
        } else if (passed < KNOTS) {
            double fraction = (distance - knots[passed - 1]) / (knots[passed] - knots[passed - 1]);
            beyond = shareBeyond(passed - 1) + fraction * (shareBeyond(passed) - shareBeyond(passed - 1));
        }
        double crossing = Math.max(beyond, 1.0 / (paths + 1)) / 2;
        return lead > 0 ? 1 - crossing : crossing;
    }

    private static double shareBeyond(int knot) {
        double left = 1 - knot / (KNOTS - 1.0);
        return left * left;
    }
}
