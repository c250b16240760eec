package io.daycurve.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.market.Schedules;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    private static final Schedules SEVERAL_MARKETS =
            new Schedules(Scenario.SCHEDULE, List.of(new Schedules.Rule("*.NZ", Scenario.SCHEDULE)));

    @Test
    void aLoneReplayIsNotReadAheadUntilALiveFeedJoinsIt() {
        ReadAhead readAhead = new ReadAhead(Schedules.of(Scenario.SCHEDULE), false);
        assertThat(readAhead.allows(1)).isFalse();
        readAhead.sawLiveFeed();
        assertThat(readAhead.allows(1)).isTrue();
    }

    @Test
    void severalMarketsAreReadAheadUpToALimit() {
        ReadAhead readAhead = new ReadAhead(SEVERAL_MARKETS, false);
        assertThat(readAhead.allows(ReadAhead.MOST_TICKS - 1)).isTrue();
        assertThat(readAhead.allows(ReadAhead.MOST_TICKS)).isFalse();
    }

    @Test
    void anInstanceThatKeepsOrderHasNoOneToReadAheadFor() {
        assertThat(new ReadAhead(SEVERAL_MARKETS, true).allows(1)).isFalse();
    }
}
