/**
 * The four state stores, each behind a class that knows its keys and the stored form of its values. None depends on
 * the schema registry. {@code topology-docs/stores.md} lists the entries.
 */
@NullMarked
package io.daycurve.streams.store;

import org.jspecify.annotations.NullMarked;
