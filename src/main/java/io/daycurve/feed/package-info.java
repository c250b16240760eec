/**
 * Where ticks come from when there is no live feed. {@link io.daycurve.feed.PriceFiles} reads price files into a {@link
 * io.daycurve.feed.TickSource}, {@link io.daycurve.feed.TickWriter} writes the clean form, and {@link
 * io.daycurve.feed.Simulator} makes prices up.
 *
 * <p>A file's way: {@code Input} unpacks it; {@code TextTable} or {@code SheetTable} cuts it into rows; {@code Header}
 * and {@code Layout} find the columns; {@code FileScan} reads the rows, with {@code Stamps} and {@code Decimals}, onto a
 * {@code Spool}; {@code Bars} turns bars into ticks; {@code HoursCheck} holds them against the market; and {@code
 * TimeSorter} orders the ticks of all files.
 */
@NullMarked
package io.daycurve.feed;

import org.jspecify.annotations.NullMarked;
