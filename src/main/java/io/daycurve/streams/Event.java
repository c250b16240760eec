package io.daycurve.streams;

import io.daycurve.curve.DayCurve;
import java.time.LocalDate;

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

    /** The store has the symbol's new model, if there is one, and {@code rows} has its rows. */
    record ModelReplaced(ModelRows rows) implements Event {}
}
