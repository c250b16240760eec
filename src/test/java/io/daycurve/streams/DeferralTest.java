package io.daycurve.streams;

import static io.daycurve.streams.Scenario.MODEL;
import static io.daycurve.streams.Scenario.TODAY;
import static io.daycurve.streams.Scenario.UPDATES;
import static io.daycurve.streams.Scenario.at;
import static io.daycurve.streams.Scenario.days;
import static io.daycurve.streams.Scenario.history;
import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.avro.Forecast;
import io.daycurve.curve.Tick;
import io.daycurve.market.Hours;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import io.daycurve.streams.store.ChangelogPrices;
import io.daycurve.streams.store.PartialCurveStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With a pool that does nothing until {@link Driver#idle}, so a refit that is done before then held up the stream. */
class DeferralTest extends DriverTest {
    /** Two hours behind Sydney in August, so it trades at the scenario's very instants. */
    private static final Schedule OTHER_MARKET =
            Schedule.of(Market.of("XSHG"), Duration.ofMinutes(5), Hours.parse("08:00-09:00"));

    private static final int TICKS_A_DAY = UPDATES + 2;

    private boolean keepsOrder;

    @Test
    void anotherMarketGoesOnBehindAReplayThatWaitsForItsRefits() {
        Driver driver = ready("A", "B", "OTHER").yearsLater().send(days(3, "A", "B"), Envelope.REPLAY);
        assertThat(driver.deferred()).isEqualTo(2 * 2 * TICKS_A_DAY);

        driver.send(days(1, "OTHER").subList(0, 4), Envelope.REPLAY).turn();
        assertThat(pointsSeen(driver, "OTHER")).containsExactly(1, 2, 3);
        assertThat(pointsSeen(driver, "A")).hasSize(UPDATES);
        assertThat(refits(driver)).isEqualTo(3);

        assertThat(pointsSeen(driver.idle(), "A")).hasSize(3 * UPDATES);
    }

    @Test
    void noMarketOvertakesAnotherOnAnInstanceThatKeepsOrder() {
        keepsOrder = true;
        Driver driver = ready("A", "OTHER").yearsLater().send(days(2, "A"), Envelope.REPLAY);
        driver.send(days(1, "OTHER").subList(0, 2), Envelope.REPLAY).idle();
        assertThat(driver.forecasts("pls"))
                .extracting(forecast -> forecast.getSymbol().toString())
                .hasSize(2 * UPDATES + 1)
                .endsWith("A", "OTHER");
    }

    @Test
    void aLiveFeedGoesOnBehindAReplayOfItsOwnMarket() {
        Driver driver = ready("LIVE").send(history("OLD"), Envelope.REPLAY);
        assertThat(driver.deferred()).isEqualTo(history("OLD").size());

        driver.live(days(1, "LIVE").subList(0, 3)).clockAt(at("10:15:06"));
        assertThat(pointsSeen(driver, "LIVE")).containsExactly(1, 2, 3);
        assertThat(refits(driver)).isEqualTo(1);
    }

    @Test
    void aReplayKeepsItsOrderAcrossSymbolsWhicheverRefitEndsFirst() {
        String[] symbols = IntStream.range(0, 7).mapToObj(i -> "S" + i).toArray(String[]::new);
        List<Tick> ticks = days(3, symbols);
        Driver waiting =
                ready(symbols).yearsLater().send(ticks, Envelope.REPLAY).idle();
        Driver prompt = driver().send(history(symbols), Envelope.HISTORY).yearsLater();
        ticks.forEach(tick -> prompt.send(tick, Envelope.REPLAY).idle());

        assertThat(waiting.forecasts("pls")).hasSize(7 * 3 * UPDATES).isEqualTo(prompt.forecasts("pls"));
        assertThat(waiting.scores()).containsExactlyInAnyOrderElementsOf(prompt.scores());
    }

    @Test
    void aLiveTickStaysBehindItsSymbolsDeferredReplay() {
        List<Tick> morning = days(1, "XAO").subList(0, 4);
        Driver driver = stalled().send(history("XAO"), Envelope.REPLAY).turn();
        long replayed = driver.deferred();
        assertThat(driver.live(morning).deferred()).isEqualTo(replayed + morning.size());

        assertThat(driver.idle().forecasts("pls"))
                .hasSize(2 * UPDATES + 3)
                .isEqualTo(driver().send(history("XAO"), Envelope.REPLAY)
                        .live(morning)
                        .forecasts("pls"));
    }

    @Test
    void theWallClockClosesNoBarOfASymbolWhoseTicksWait() {
        List<Tick> today = days(1, "XAO");
        Driver driver = stalled()
                .send(history("XAO"), Envelope.HISTORY)
                .live(today.subList(0, 1))
                .turn()
                .live(today.subList(1, 5))
                .clockAt(at("10:25:06"));
        assertThat(driver.deferred()).isEqualTo(4);
        assertThat(refits(driver)).isZero();

        assertThat(driver.idle().clockAt(at("10:25:08")).forecasts("anchored"))
                .extracting(Forecast::getStaleBars)
                .containsExactly(0, 0, 0, 0, 1);
    }

    @Test
    void aStragglerAfterALiveCloseGoesIntoTheRefitInsteadOfWaitingForIt() {
        List<Tick> today = days(1, "XAO");
        Tick straggler = new Tick("XAO", at("11:00"), today.get(12).price() + 1);
        Driver driver = ready("XAO").live(today).turn().send(straggler, Envelope.FEED);
        assertThat(driver.deferred()).isZero();

        List<Tick> corrected = new ArrayList<>(today);
        corrected.set(12, straggler);
        assertThat(driver.idle().daysAhead())
                .hasSize(2)
                .isEqualTo(ready("XAO").live(corrected).idle().daysAhead());
    }

    @Test
    void aTickThatBothBringsARefitAndNeedsItWaitsForATurn() {
        Driver driver = stalled()
                .send(history("XAO"), Envelope.HISTORY)
                .live(days(1, "XAO").subList(1, 2));
        assertThat(driver.deferred()).isEqualTo(1);
        assertThat(refits(driver)).isZero();

        assertThat(pointsSeen(driver.turn(), "XAO")).containsExactly(1);
    }

    @Test
    void aDeferredTickIsReportedWithItsOwnRecordAndEndsItsFile() {
        List<Tick> ticks = new ArrayList<>(days(2, "XAO").subList(0, TICKS_A_DAY + 3));
        Tick jump = new Tick("XAO", ticks.get(TICKS_A_DAY + 1).stamp() + 1, 1e6);
        ticks.add(TICKS_A_DAY + 2, jump);
        Tick last =
                new Tick("XAO", jump.stamp() + 360_000, ticks.get(TICKS_A_DAY).price());
        Driver driver = ready("XAO").yearsLater().send(ticks, Envelope.REPLAY).send(last, Envelope.REPLAY_FINAL);
        assertThat(driver.rejected()).isEmpty();

        assertThat(driver.idle().rejected()).singleElement().satisfies(rejected -> {
            assertThat(rejected.getOffset()).isEqualTo(history("XAO").size() + 1 + TICKS_A_DAY + 2);
            assertThat(rejected.getValue().array()).isEqualTo(driver.encode(jump));
        });
        assertThat(pointsSeen(driver, "XAO")).endsWith(UPDATES, 1, 2, 3);
    }

    @Test
    void anExportCanTellHowManyTicksItLacks() {
        Driver driver = stalled().yearsLater().send(history("A", "B"), Envelope.REPLAY);
        assertThat(deferredInTheChangelog(driver)).isEqualTo(history("A", "B").size());
        assertThat(deferredInTheChangelog(driver.idle())).isZero();
        assertThat(driver.daysAhead().get(driver.daysAhead().size() - 1).getDay())
                .isEqualTo(TODAY);
    }

    private Driver stalled() {
        Schedules schedules = new Schedules(Scenario.SCHEDULE, List.of(new Schedules.Rule("OTHER", OTHER_MARKET)));
        return driver(
                ServiceSettings.of(new Topics("stalled"), schedules, MODEL), new Driver.StalledPool(), keepsOrder);
    }

    /** With each symbol's model for today fitted. */
    private Driver ready(String... symbols) {
        List<Tick> ticks = history(symbols);
        return stalled()
                .send(ticks, Envelope.HISTORY)
                .send(ticks.subList(ticks.size() - symbols.length, ticks.size()), Envelope.HISTORY_END)
                .idle();
    }

    private static long refits(Driver driver) {
        return driver.meters.timer("daycurve.refit.time").count();
    }

    private static List<Integer> pointsSeen(Driver driver, String symbol) {
        return driver.forecasts("pls").stream()
                .filter(forecast -> symbol.contentEquals(forecast.getSymbol()))
                .map(Forecast::getPointsSeen)
                .toList();
    }

    private static long deferredInTheChangelog(Driver driver) {
        ChangelogPrices prices = new ChangelogPrices(Long.MAX_VALUE);
        driver.records(driver.topics.changelog(PartialCurveStore.NAME))
                .forEach(record -> prices.addPartialCurve(record.key(), record.value()));
        return prices.deferredTicks();
    }
}
