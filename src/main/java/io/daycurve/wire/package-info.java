/**
 * Records to and from bytes, in Confluent's wire format.
 *
 * <p>Start at {@link io.daycurve.wire.Wire}. It hands out a {@link io.daycurve.wire.Codec} for each generated record
 * class, and the {@link io.daycurve.wire.TickDecoder}, which takes whatever a feed may send. Both go through a {@code
 * Format}: {@code ConfluentFormat} on our own {@code RegistryClient}, or {@code SerdeFormat} on a class the user names.
 * {@code AvroCursor} checks every length before Avro may believe it. {@link io.daycurve.wire.RecordJson} is the JSON
 * form of any record.
 *
 * <p>A call fails in one of two ways that must not be confused. {@link io.daycurve.wire.UndecodableException} is the
 * record's fault: set it aside and go on. {@link io.daycurve.wire.RegistryUnavailableException} is not: wait, and try
 * the same record again.
 */
@NullMarked
package io.daycurve.wire;

import org.jspecify.annotations.NullMarked;
