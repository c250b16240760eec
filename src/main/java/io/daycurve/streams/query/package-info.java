/**
 * Reads a running service without writing to it or holding it up. {@link io.daycurve.streams.query.Queries} is the way
 * in, and all that leaves is JSON or plain records.
 *
 * <p>What is known of one symbol comes from the stores of its partition, through {@link
 * io.daycurve.streams.query.SymbolQueries}, on the instance that {@link io.daycurve.streams.query.Placement} names.
 * Events and rejected ticks come from the output topics, so every instance has all of them.
 */
@NullMarked
package io.daycurve.streams.query;

import org.jspecify.annotations.NullMarked;
