package io.daycurve.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a clock that only the work moves. */
class TurnsTest {
    private static final long MILLISECOND = 1_000_000;

    private final MockProcessorContext<Void, Void> task = new MockProcessorContext<>();
    private final List<Turns.Turn> taken = new ArrayList<>();
    private long now;
    private final Turns turns = new Turns(() -> now);

    @ParameterizedTest
    @CsvSource({"1, 0", "6, 0", "6, 300"})
    void choresTakeHalfOfAThreadThatHasTicksToReadEvenIfTheyOverrun(int chores, long overrunMillis) {
        long[] spent = new long[chores];
        for (int i = 0; i < chores; i++) {
            int chore = i;
            turns.chore(task, () -> true, turn -> {
                        long time = turn.nanosLeft() + overrunMillis * MILLISECOND;
                        spent[chore] += time;
                        now += time;
                    })
                    .start();
        }
        while (now < 600_000 * MILLISECOND) {
            readThenOfferTurns();
        }
        for (long time : spent) {
            assertThat((double) time / now).isCloseTo(0.5 / chores, within(0.03 / chores));
        }
    }

    @Test
    void withNothingToReadAChoreGetsEveryTurnAndMayWait() {
        busyChore(true).start();
        offerTurns();
        offerTurns();
        assertThat(taken).hasSize(2).allMatch(Turns.Turn::mayWait);
        assertThat(now).isEqualTo(2 * Turns.ROUND.toNanos());
    }

    @Test
    void aChoreThatGivesWayDoesNotWaitWhileTicksDo() {
        busyChore(true).start();
        readThenOfferTurns();
        readThenOfferTurns();
        assertThat(taken).singleElement().returns(false, Turns.Turn::mayWait);
    }

    @Test
    void aChoreThatDoesNotGiveWayHoldsReadingBack() {
        busyChore(false).start();
        readThenOfferTurns();
        readThenOfferTurns();
        assertThat(taken).hasSize(2).allMatch(Turns.Turn::mayWait);
    }

    @Test
    void aStoppedChoreLeavesItsShareOfTheRoundToTheOthers() {
        Turns.Chore stopped = busyChore(true);
        stopped.start();
        stopped.start();
        busyChore(true).start();
        stopped.stop();
        stopped.stop();
        offerTurns();
        assertThat(taken).singleElement().returns(Turns.ROUND.toNanos(), Turns.Turn::end);
    }

    private Turns.Chore busyChore(boolean givesWay) {
        return turns.chore(task, () -> givesWay, turn -> {
            taken.add(turn);
            now = turn.end();
        });
    }

    private void readThenOfferTurns() {
        turns.read();
        now += MILLISECOND;
        offerTurns();
    }

    private void offerTurns() {
        task.scheduledPunctuators().stream()
                .filter(chore -> !chore.cancelled())
                .forEach(chore -> chore.getPunctuator().punctuate(now / MILLISECOND));
    }
}
