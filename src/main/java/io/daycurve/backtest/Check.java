package io.daycurve.backtest;

/**
 * The outcome of a test of one of the paper's assumptions.
 *
 * @param pValue small when the data speak against the assumption
 * @param reading what that means for the forecasts, in one line
 */
public record Check(String name, double statistic, double pValue, String reading) {
    static final double SIGNIFICANCE = 0.05;

    static Check of(String name, double statistic, double pValue, String ifKept, String ifRejected) {
        return new Check(name, statistic, pValue, pValue < SIGNIFICANCE ? ifRejected : ifKept);
    }

    public boolean rejected() {
        return pValue < SIGNIFICANCE;
    }
}
