package io.daycurve.curve;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.market.DayGrid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each property draws a Shanghai day, for its lunch break, of ticks at uneven times with some on the grid. */
class BarBuilderPropertiesTest {
    private static final String DAY = "2019-02-12";
    private static final DayGrid GRID = desk().schedule.gridOn(LocalDate.parse(DAY));

    @Property(seed = "1", tries = 200)
    void orderWithinABarAndDuplicatesChangeNoForecast(@ForAll long seed) {
        Random random = new Random(seed);
        List<Tick> ticks = ticks(random);
        List<Tick> jumbled = new ArrayList<>(ticks);
        ticks.stream().filter(tick -> random.nextInt(3) == 0).forEach(jumbled::add);
        Collections.shuffle(jumbled, random);
        jumbled.sort(Comparator.comparingInt(tick -> GRID.slotOf(tick.stamp())));

        Desk inOrder = fed(ticks);
        Desk other = fed(jumbled);
        other.events.removeIf(event -> event.startsWith("corrected"));
        assertThat(other.events).isEqualTo(inOrder.events);
        assertThat(other.today().ticks("S")).isEqualTo(inOrder.today().ticks("S"));
    }

    @Property(seed = "2", tries = 200)
    void anyOrderGivesTheSameCurve(@ForAll long seed) {
        Random random = new Random(seed);
        List<Tick> ticks = ticks(random);
        DayCurve expected = fed(ticks).today();
        Collections.shuffle(ticks, random);
        assertThat(fed(ticks).today().ticks("S")).isEqualTo(expected.ticks("S"));
    }

    @Property(seed = "3", tries = 200)
    void aRestartAfterAnyTickChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        List<Tick> ticks = withTies(ticks(random), random);
        Desk restarted = desk();
        for (Tick tick : ticks) {
            restarted.tick(tick.stamp(), tick.price());
            if (random.nextInt(4) == 0) {
                restarted.restart();
            }
        }
        Desk unbroken = fed(ticks);
        assertThat(restarted.events).isEqualTo(unbroken.events);
        assertThat(restarted.outcomes).isEqualTo(unbroken.outcomes);
        assertThat(restarted.today().ticks("S")).isEqualTo(unbroken.today().ticks("S"));
    }

    @Property(seed = "4", tries = 200)
    void aSecondReplayOfTradesThatShareStampsChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        List<Tick> ticks = withTies(ticks(random), random);
        for (Delivery delivery : List.of(Delivery.REPLAY, Delivery.HISTORY)) {
            Desk desk = desk().as(delivery);
            feed(desk, ticks);
            List<Tick> once = desk.stored(DAY).ticks("S");
            desk.events.clear();
            feed(desk, ticks);
            assertThat(desk.stored(DAY).ticks("S")).isEqualTo(once);
            assertThat(desk.events).isEmpty();
        }
    }

    @Property(seed = "5", tries = 100)
    void aCurvesOwnTicksRebuildIt(@ForAll long seed) {
        DayCurve curve = fed(ticks(new Random(seed))).today();
        assertThat(fed(curve.ticks("S")).today().prices(GRID.points())).isEqualTo(curve.prices(GRID.points()));
    }

    /** A bar has either one tick, at its grid time, or several before it, since one at the grid time closes it. */
    private static List<Tick> ticks(Random random) {
        TreeSet<Long> stamps = new TreeSet<>();
        for (int slot = 0; slot <= GRID.points(); slot++) {
            if (random.nextInt(4) == 0) {
                stamps.add(GRID.time(slot));
            } else if (!GRID.startsStretch(slot)) {
                for (int left = random.nextInt(5); left > 0; left--) {
                    stamps.add(GRID.time(slot) - 1 - random.nextInt(299_999));
                }
            }
        }
        stamps.tailSet(GRID.time(GRID.points() - 1), false).clear();
        stamps.add(GRID.close());
        List<Tick> ticks = new ArrayList<>();
        stamps.forEach(stamp -> ticks.add(new Tick("S", stamp, 100 + random.nextInt(300) / 100.0)));
        return ticks;
    }

    private static List<Tick> withTies(List<Tick> ticks, Random random) {
        List<Tick> tied = new ArrayList<>();
        for (Tick tick : ticks) {
            for (int left = random.nextInt(3) == 0 ? random.nextInt(20) : 0; left > 0; left--) {
                tied.add(new Tick("S", tick.stamp(), 100 + random.nextInt(12) / 10.0));
            }
            tied.add(tick);
        }
        return tied;
    }

    private static Desk desk() {
        return new Desk("XSHG", DAY);
    }

    private static Desk fed(List<Tick> ticks) {
        return feed(desk(), ticks);
    }

    private static Desk feed(Desk desk, List<Tick> ticks) {
        ticks.forEach(tick -> desk.tick(tick.stamp(), tick.price()));
        return desk;
    }
}
