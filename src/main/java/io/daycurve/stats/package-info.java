/**
 * The estimators of Shang and Ji (2023), on plain arrays. {@link io.daycurve.stats.Fpca} splits day curves into a mean,
 * components and scores; {@link io.daycurve.stats.Autoregression} forecasts the scores; {@link
 * io.daycurve.stats.TimeSeriesModel} joins the two. {@link io.daycurve.stats.Draws} resamples tomorrow, {@link
 * io.daycurve.stats.Sieve} resamples the past, and {@link io.daycurve.stats.Quantiles} turns resamples into bounds.
 *
 * <p>Every result is the same to the last bit on any JVM: there is no fused multiply-add, no {@code Math.log} or {@code
 * Math.exp}, and random numbers come from {@link io.daycurve.stats.SeededRandom}. Fitted objects never change and may be
 * shared between threads.
 */
@NullMarked
package io.daycurve.stats;

import org.jspecify.annotations.NullMarked;
