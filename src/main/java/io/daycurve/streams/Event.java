package io.daycurve.streams;

import io.daycurve.curve.DayCurve;
import io.daycurve.forecast.Model;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the processors of one task tell each other, keyed by symbol. Events are calls, never serialized.
 */
sealed interface Event {
    record DayOpened(LocalDate day) implements Event {}

    record BarClosed(DayCurve today, int slot) implements Event {}

    record DayClosed(LocalDate day) implements Event {}

    record ArchiveChanging(boolean live) implements Event {}

    /** A load of history has ended between days; {@code next} is the day to forecast. */
    record HistoryLoaded(LocalDate next) implements Event {}

    /** The task has nothing to do in this turn but wait for a refit, of any symbol. */
    record RefitAwaited(Turns.Turn turn) implements Event {}

    /** {@code model} is null while the symbol is warming up. */
    record ModelReplaced(@Nullable Model model) implements Event {}
}
