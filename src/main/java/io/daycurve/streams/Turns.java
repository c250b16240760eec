package io.daycurve.streams;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Shares a stream thread between reading ticks and its tasks' chores, which run in short turns so that Streams can commit
 * between them. Streams halves its batch after every punctuation, so chores that took every turn would slow reading to
 * one record a round. While ticks are coming in, a chore that gives way therefore leaves them half of the thread's time.
 */
final class Turns {
    /** Every punctuation makes Streams commit at the next interval, so a chore is only scheduled while it has work. */
    static final Duration PERIOD = Duration.ofMillis(2);

    /** One turn of each of a thread's chores. A fresh tick may wait this long to be read, and again to be committed. */
    static final Duration ROUND = Duration.ofMillis(20);

    private final LongSupplier nanoClock;

    @SuppressWarnings("ThreadLocalUsage") // One per instance, which lasts as long as its threads.
    private final ThreadLocal<Load> ofThread = ThreadLocal.withInitial(Load::new);

    private static final class Load {
        long reads;
        int chores;
    }

    /** A chore does one piece of work, and more while there is time. It may spend that waiting only if {@code mayWait}. */
    record Turn(LongSupplier nanoClock, long end, boolean mayWait) {
        long nanosLeft() {
            return end - nanoClock.getAsLong();
        }

        boolean hasTime() {
            return nanosLeft() > 0;
        }
    }

    Turns(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** To be called for each record that this thread reads. */
    void read() {
        ofThread.get().reads++;
    }

    /** To be made, started and stopped by one processor, on its task's thread. */
    Chore chore(ProcessingContext task, BooleanSupplier givesWay, Consumer<Turn> work) {
        return new Chore(task, givesWay, work);
    }

    /** Work that gets turns from {@link #start} until {@link #stop}. */
    final class Chore {
        private final Load load = ofThread.get();
        private final ProcessingContext task;
        private final BooleanSupplier givesWay;
        private final Consumer<Turn> work;
        private @Nullable Cancellable turns;
        private long readsSeen;
        private long restUntil = nanoClock.getAsLong();

        private Chore(ProcessingContext task, BooleanSupplier givesWay, Consumer<Turn> work) {
            this.task = task;
            this.givesWay = givesWay;
            this.work = work;
        }

        void start() {
            if (turns == null) {
                load.chores++;
                turns = task.schedule(PERIOD, PunctuationType.WALL_CLOCK_TIME, now -> offerTurn());
            }
        }

        void stop() {
            if (turns != null) {
                load.chores--;
                turns.cancel();
                turns = null;
            }
        }

        private void offerTurn() {
            boolean ticksFirst = load.reads != readsSeen && givesWay.getAsBoolean();
            readsSeen = load.reads;
            long start = nanoClock.getAsLong();
            if (ticksFirst && start - restUntil < 0) {
                return;
            }
            int chores = load.chores;
            work.accept(new Turn(nanoClock, start + ROUND.toNanos() / chores, !ticksFirst));
            restUntil = start + 2L * chores * (nanoClock.getAsLong() - start);
        }
    }
}
