package io.daycurve.backtest;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A method's losses beside a rival's on the same days.
 *
 * @param gain 1 - loss / the rival's loss, so above 0 is better; empty if the rival lost nothing
 * @param test null if there are too few days for one
 */
public record Skill(OptionalDouble gain, @Nullable DieboldMariano test) {
    static Skill of(double[] losses, double[] rivalLosses) {
        double gain =
                1 - Arrays.stream(losses).sum() / Arrays.stream(rivalLosses).sum();
        return new Skill(
                Double.isFinite(gain) ? OptionalDouble.of(gain) : OptionalDouble.empty(),
                DieboldMariano.of(losses, rivalLosses));
    }

    /** Whether the method loses less, by more than chance would explain. */
    public boolean clearlyBetter() {
        return test != null && test.significant() && test.statistic() < 0;
    }
}
