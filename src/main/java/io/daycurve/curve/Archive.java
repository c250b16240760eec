package io.daycurve.curve;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One symbol's finished days. */
public interface Archive {
    /** The caller may change the curve, and then puts it back. */
    @Nullable
    DayCurve get(LocalDate day);

    void put(DayCurve curve);

    /** The newest stored day before {@code day}. */
    @Nullable
    LocalDate dayBefore(LocalDate day);

    /** False for a day so old that it would be pruned at once. */
    boolean keeps(LocalDate day);
}
