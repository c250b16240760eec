package io.daycurve.streams;

import io.daycurve.curve.Arrival;
import io.daycurve.curve.DayCurve;
import io.daycurve.forecast.Model;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the processors of one task tell each other, keyed by symbol. Events are calls, never serialized. Where one is
 * {@code hurried}, it comes from a replay or a backlog, so the tick that needs the next model is right behind it.
 */
sealed interface Event {
    record SoundTick(Arrival arrival, Envelope envelope) implements Event {}

    record DayOpened(LocalDate day, boolean hurried) implements Event {}

    record BarClosed(DayCurve today, int slot) implements Event {}

    record DayClosed(LocalDate day, boolean hurried) implements Event {}

    record ArchiveChanging(boolean live) implements Event {}

    /** A load of history has ended between days; {@code next} is the day to forecast. */
    record HistoryLoaded(LocalDate next) implements Event {}

    /** {@code model} is null while the symbol is warming up. */
    record ModelReplaced(@Nullable Model model) implements Event {}
}
