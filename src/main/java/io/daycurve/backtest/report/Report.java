package io.daycurve.backtest.report;

import io.daycurve.backtest.RejectedTicks;
import io.daycurve.backtest.Result;

/** Takes one symbol at a time, so that the results of a whole index need not be in memory together. */
public interface Report {
    void add(Result result, RejectedTicks rejected);

    /** A symbol that could not be tested, and why. */
    void skip(String symbol, String reason);

    /** Call once, after the last symbol. */
    void finish();
}
