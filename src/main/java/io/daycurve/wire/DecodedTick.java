package io.daycurve.wire;

import org.jspecify.annotations.Nullable;

/** A tick as it was sent, not yet judged: the symbol may be absent, the stamp absurd and the price NaN. */
public record DecodedTick(@Nullable String symbol, long epochMillis, double price) {}
