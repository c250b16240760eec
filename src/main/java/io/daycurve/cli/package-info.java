/**
 * Commands, settings and wiring. {@link io.daycurve.cli.Main} lists the commands, one class each; the {@code *Options}
 * classes are groups of flags that several commands share, and turn them into the lower packages' values.
 */
@NullMarked
package io.daycurve.cli;

import org.jspecify.annotations.NullMarked;
