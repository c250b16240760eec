/**
 * Daycurve. Prices become day curves in {@code curve}, curves become forecasts in {@code forecast}, and {@code streams}
 * and {@code backtest} run both. This package holds only the two errors that any layer may show to a user.
 */
@NullMarked
package io.daycurve;

import org.jspecify.annotations.NullMarked;
