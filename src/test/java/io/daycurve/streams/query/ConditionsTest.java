package io.daycurve.streams.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.curve.Arrival;
import io.daycurve.curve.BarBuilder;
import io.daycurve.curve.Delivery;
import io.daycurve.curve.JumpLimits;
import io.daycurve.curve.Tick;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.streams.store.DayCurveStore;
import java.time.Duration;
import java.time.LocalDateTime;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            XSHG, FEED,    2024-08-27T10:00, 2024-08-27T10:05:05, OPEN,                   , LIVE
            XSHG, FEED,    2024-08-27T10:00, 2024-08-27T10:05:06, OPEN,                   , STALE
            XSHG, FEED,    2024-08-27T11:30, 2024-08-27T12:30,    BREAK,  2024-08-27T13:00, LIVE
            XSHG, FEED,    2024-08-27T11:30, 2024-08-27T13:04,    OPEN,                   , LIVE
            XSHG, FEED,    2024-08-27T11:30, 2024-08-27T13:06,    OPEN,                   , STALE
            XSHG, FEED,    2024-08-27T15:00, 2024-08-28T09:00,    CLOSED, 2024-08-28T09:30, LIVE
            XSHG, FEED,    2024-08-27T15:00, 2024-08-28T09:40,    OPEN,                   , STALE
            XASX, FEED,    2024-08-30T16:10, 2024-08-30T17:00,    CLOSED, 2024-09-02T10:00, LIVE
            XASX, FEED,    2024-12-24T14:10, 2024-12-25T11:00,    CLOSED, 2024-12-27T10:00, LIVE
            24H,  FEED,    2024-08-27T23:00, 2024-08-28T00:01,    OPEN,                   , STALE
            XASX, REPLAY,  2024-08-27T10:00, 2024-08-28T12:00,    OPEN,                   , REPLAY
            XASX, HISTORY, 2024-08-27T10:00, 2024-08-28T12:00,    OPEN,                   , NONE
            """)
    void aLiveFeedIsStaleAfterABarOfTradingWithoutATick(
            String market,
            Delivery delivery,
            LocalDateTime lastTick,
            LocalDateTime now,
            Conditions.Trading trading,
            LocalDateTime opensAt,
            Conditions.Feed feed) {
        Schedule schedule = Schedule.of(Market.of(market), Duration.ofMinutes(5));
        DayCurveStore days =
                new DayCurveStore(Stores.inMemoryKeyValueStore("days").get());
        BarBuilder builder =
                new BarBuilder(schedule, JumpLimits.DEFAULT, days.archive("A", schedule, 10), (tick, detail) -> {});
        long stamp = millis(lastTick, schedule);
        builder.accept(new Arrival(new Tick("A", stamp, 100), delivery, stamp, new Arrival.Receipt(0, 0, null)));

        assertThat(Conditions.at(millis(now, schedule), schedule, builder, Duration.ofSeconds(5)))
                .isEqualTo(new Conditions(trading, opensAt == null ? null : millis(opensAt, schedule), feed));
    }

    private static long millis(LocalDateTime time, Schedule schedule) {
        return time.atZone(schedule.zone()).toInstant().toEpochMilli();
    }
}
