package io.daycurve.forecast;

/**
 * Quantiles of the highest and the lowest value still to come at bar closes, in percent since the open. The highest
 * stays at or below {@code high[i]} with probability {@code probabilities[i]}, and the lowest at or below {@code low[i]}
 * with the same probability. The last price is not among the values to come.
 */
@SuppressWarnings("ArrayRecordComponent") // Made afresh by each update and owned by its caller; copies would be waste.
public record Extremes(double[] probabilities, double[] high, double[] low) {}
