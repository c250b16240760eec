package io.daycurve.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.daycurve.curve.CurveListener.Outcome;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarBuilderTest {
    private final Desk desk = Desk.sydney();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a tick at the grid time closes its bar at once | 10:00=100 10:05=101                              | 10:05=101.0
            a bar waits for a later tick                   | 10:00=100 10:04:59=101                           |
            the latest stamp wins, not the last arrival    | 10:00=100 10:04:59=101 10:04:30=100 10:06=102    | 10:05=101.0
            a tick just after the grid time is the next bar| 10:00=100 10:01=101 10:05:00.001=102             | 10:05=101.0
            a bar that is skipped over gets no forecast    | 10:00=100 10:03=101 10:20=102                    | 10:05=101.0;10:20=102.0
            a duplicate has no effect                      | 10:00=100 10:05=101 10:05=101 10:00=100          | 10:05=101.0
            the last trade of a stamp wins                 | 10:00=100 10:04=101 10:04=102 10:04=101 10:06=99 | 10:05=101.0
            a tick before the open is not used             | 09:59=90 10:01=100 10:06=101                     | 10:05=100.0
            a tick after hours closes the day              | 10:00=100 16:01=101 16:30=150                    | 16:05=101.0;close=101.0
            the auction sets the close                     | 10:00=10 16:00=10.23 16:10:20=10.20              | 16:00=10.23;close=10.2
            a later auction print corrects the close       | 10:00=10 16:10=10.23 16:10:20=10.20 16:12=10.20  | close=10.23;corrected=10.2
            """)
    void barsClose(String rule, String ticks, String events) {
        assertThat(String.join(";", desk.ticks(ticks).events)).as(rule).isEqualTo(events == null ? "" : events);
    }

    @Test
    void theOpenIsTheTickAtTheOpeningInstantElseTheFirstAfterIt() {
        assertThat(desk.ticks("10:02=101 10:01=102 10:03=103").today().openPrice())
                .isEqualTo(102);
        assertThat(desk.ticks("10:00=100").today().openPrice()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLateTickCorrectsTheCurveAndTakesNothingBack(boolean restart) {
        desk.ticks("10:00=100 10:20=102");
        if (restart) {
            desk.restart();
        }
        desk.ticks("10:04=101");

        assertThat(desk.today().prices(4)).containsExactly(100, 101, Double.NaN, Double.NaN, 102);
        assertThat(desk.events).containsExactly("10:20=102.0");
        assertThat(desk.outcomes).endsWith(Outcome.LATE);
    }

    @Test
    void aNewPriceForAnOldStampCorrectsItButARepeatOfTheOldPriceDoesNot() {
        desk.ticks("10:00=100 10:05=101 10:10=102 10:05=100.5").restart().ticks("10:05=101");
        assertThat(desk.today().priceAt(1)).isEqualTo(100.5);
    }

    @Test
    void aTickOutsideHoursIsCountedAndNothingElse() {
        desk.ticks("08:00=100").on("2024-08-31").ticks("11:00=100");
        assertThat(desk.outcomes).containsExactly(Outcome.OUTSIDE_HOURS, Outcome.OUTSIDE_HOURS);
        assertThat(desk.today()).isNull();
        assertThat(desk.heldOut).isEmpty();
    }

    @Test
    void theNextDaysFirstTickClosesTheOpenBarAndTheDay() {
        desk.ticks("10:00=100 10:24=101").on("2024-08-28").ticks("10:00=102");
        assertThat(desk.events).containsExactly("10:25=101.0", "close=101.0");
        assertThat(desk.stored("2024-08-27").fitness()).isEqualTo(Fitness.TOO_MANY_GAPS);
    }

    @Test
    void onALiveFeedTheWallClockClosesBarsAfterTheGrace() {
        desk.as(Delivery.FEED).ticks("10:00=100 10:04=101").wallClock("10:05:04");
        assertThat(desk.events).isEmpty();
        desk.wallClock("10:05:05").restart().wallClock("10:10:05").ticks("10:09=102 10:15=103");
        assertThat(desk.events).containsExactly("10:05=101.0", "10:10=101.0 stale", "10:15=103.0");
        assertThat(desk.today().priceAt(2)).isEqualTo(102);
    }

    @Test
    void anOutageToTheDaysEndGivesStaleForecastsAndADayThatIsNotTrainedOn() {
        desk.as(Delivery.FEED).slots(0, 4, 100).ticks("10:24=101").wallClock("23:00");
        assertThat(desk.events).hasSize(74).endsWith("16:05=101.0 stale", "close=101.0");
        assertThat(desk.stored("2024-08-27").fitness()).isEqualTo(Fitness.TOO_MANY_GAPS);
    }

    @Test
    void theWallClockNeverClosesABarInAReplay() {
        assertThat(desk.ticks("10:00=100 10:04=101").wallClock("23:00").events).isEmpty();
    }

    @Test
    void aFeedOfOldTicksIsAReplayWhetherOrNotItSaysSo() {
        long nextYear = desk.on("2025-08-27").millis("12:00");
        Tick old = new Tick("XAO", desk.on("2024-08-27").millis("10:04"), 100);
        desk.builder.accept(new Arrival(old, Delivery.FEED, nextYear, Arrival.Receipt.NONE));
        desk.builder.closeByWallClock(nextYear + 60_000, Desk.GRACE);
        assertThat(desk.events).isEmpty();
    }

    @Test
    void aLiveDayWaitsForTheAuctionsPrints() {
        desk.as(Delivery.FEED).ticks("16:00=10.23 16:10=10.23 16:10:20=10.20").wallClock("16:12:04");
        assertThat(desk.events).containsExactly("16:00=10.23");
        assertThat(desk.wallClock("16:12:05").events).endsWith("close=10.2");
    }

    @Test
    void aSydneyDaySpansTwoUtcDates() {
        desk.on("2024-10-07").ticks("10:55=100 11:05=101");
        assertThat(desk.events).containsExactly("10:55=100.0", "11:05=101.0");
        assertThat(desk.today().day()).isEqualTo(LocalDate.parse("2024-10-07"));
        assertThat(desk.days).isEmpty();
    }

    @Test
    void theDaysEitherSideOfAChangeOfTheClocksAreWhole() {
        desk.on("2021-10-01").ticks("10:00=100").slots(1, 74, 100);
        desk.on("2021-10-04").ticks("10:00=100").slots(1, 74, 101);
        assertThat(desk.days.values()).extracting(DayCurve::gaps).containsExactly(0, 0);
        assertThat(desk.days.values()).extracting(DayCurve::fitness).containsOnly(Fitness.USABLE);
        assertThat(desk.outcomes).containsOnly(Outcome.USED);
    }

    @Test
    void aHalfDayEndsEarlyAndIsStoredButNotTrainedOn() {
        desk.on("2024-12-24").slots(0, 50, 100).ticks("15:00=101");
        assertThat(desk.events).endsWith("14:05=100.0", "close=100.0");
        assertThat(desk.outcomes).endsWith(Outcome.OUTSIDE_HOURS);
        assertThat(desk.stored("2024-12-24").fitness()).isEqualTo(Fitness.SHORT_DAY);
    }

    @Test
    void aDelayedOpeningIsForecastFromButNotTrainedOn() {
        desk.slots(18, 18, 100).slots(19, 74, 101);
        assertThat(desk.events).startsWith("11:30=100.0", "11:35=101.0");
        assertThat(desk.stored("2024-08-27").observed(18)).containsOnly(0);
        assertThat(desk.stored("2024-08-27").fitness()).isEqualTo(Fitness.LATE_OPEN);
    }

    @ParameterizedTest
    @CsvSource({"7, USABLE", "8, TOO_MANY_GAPS"})
    void aDayNeedsNineTenthsOfItsPoints(int gaps, Fitness fitness) {
        desk.slots(0, 10, 100).slots(11 + gaps, 74, 100);
        assertThat(desk.stored("2024-08-27").fitness()).isEqualTo(fitness);
    }

    @Test
    void aGapIsCarriedForwardDuringTheDayAndInterpolatedAtTheClose() {
        DayCurve curve = desk.ticks("10:00=100 10:05=101 10:20=104").today();
        double from = 100 * Math.log(1.01);
        double to = 100 * Math.log(1.04);
        assertThat(curve.observed(4)).containsExactly(new double[] {from, from, from, to}, within(1e-12));
        assertThat(curve.returns()[1]).isCloseTo(from + (to - from) / 3, within(1e-12));
        assertThat(curve.returns()[73]).isCloseTo(to, within(1e-12));
    }

    @Test
    void ticksStayOnTheirSidesOfLunch() {
        Desk shanghai = new Desk("XSHG", "2019-02-12").ticks("09:30=100 11:30=101 12:00=105 13:00:01=102 13:05=103");
        assertThat(shanghai.today().prices(26)).endsWith(101, 102, 103);
        assertThat(shanghai.events).containsExactly("11:30=101.0", "13:05=103.0");
    }

    @Test
    void roundTheClockTheMidnightTickClosesOneDayAndOpensTheNext() {
        Desk crypto = new Desk("24H", "2024-07-06").ticks("00:00=100 23:55=101");
        crypto.on("2024-07-07").ticks("00:00=102 00:05=103");
        assertThat(crypto.events).containsExactly("23:55=101.0", "close=102.0", "00:05=103.0");
        assertThat(crypto.today().openPrice()).isEqualTo(102);
    }

    @Test
    void aTickForAnEarlierDayGoesIntoHistoryWithNoForecast() {
        desk.ticks("10:00=100").on("2024-08-26").ticks("10:00=99 10:05=98");
        assertThat(desk.stored("2024-08-26").prices(1)).containsExactly(99, 98);
        assertThat(desk.events).isEmpty();
        assertThat(desk.on("2024-08-27").ticks("10:05=101").events).containsExactly("10:05=101.0");
    }

    @Test
    void aMorningLoadedAsHistoryCarriesOnAsToday() {
        desk.as(Delivery.HISTORY).slots(0, 12, 100).as(Delivery.FEED).ticks("11:05=101");
        assertThat(desk.events).containsExactly("11:05=101.0");
        assertThat(desk.today().gaps()).isEqualTo(74 - 13);
    }

    @Test
    void theEndOfAFileClosesADayOnlyInItsLastBar() {
        desk.ticks("10:00=100 16:04=101").builder.endOfFile(Delivery.REPLAY, false);
        assertThat(desk.events).isEmpty();
        desk.ticks("16:09=102").builder.endOfFile(Delivery.REPLAY, false);
        assertThat(desk.events).containsExactly("16:05=101.0", "close=102.0");
    }
}
