/** Makes the published Avro records, which {@code schemas/} defines, from the values of the packages below. */
@NullMarked
package io.daycurve.wire.records;

import org.jspecify.annotations.NullMarked;
