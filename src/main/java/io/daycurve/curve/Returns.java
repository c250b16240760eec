package io.daycurve.curve;

/**
 * Cumulative intraday returns, X(u) = 100 (ln P(u) - ln P(open)): equation 1 of Shang and Ji (2023). Each method takes
 * prices that start with the open and hold NaN for a gap, and gives one value for each price after the open.
 */
public final class Returns {
    private Returns() {}

    /** A gap takes the last price before it. */
    public static double[] carriedForward(double[] prices) {
        double[] returns = new double[prices.length - 1];
        double logOpen = Math.log(prices[0]);
        double last = 0;
        for (int point = 0; point < returns.length; point++) {
            if (!Double.isNaN(prices[point + 1])) {
                last = 100 * (Math.log(prices[point + 1]) - logOpen);
            }
            returns[point] = last;
        }
        return returns;
    }

    /** A gap lies on the line between its neighbours; one that runs to the close takes the last price. */
    static double[] interpolated(double[] prices) {
        double[] returns = carriedForward(prices);
        int before = 0;
        for (int slot = 1; slot < prices.length; slot++) {
            if (!Double.isNaN(prices[slot])) {
                double from = before == 0 ? 0 : returns[before - 1];
                for (int gap = before + 1; gap < slot; gap++) {
                    returns[gap - 1] = from + (returns[slot - 1] - from) * (gap - before) / (slot - before);
                }
                before = slot;
            }
        }
        return returns;
    }

    /** The inverse: the price at which the return since the open is {@code percent}. */
    public static double price(double open, double percent) {
        return open * Math.exp(percent / 100);
    }
}
