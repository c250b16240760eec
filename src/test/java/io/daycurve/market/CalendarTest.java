package io.daycurve.market;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
    @Test
    void newYorkAgreesWithTheIndependentCalendar() throws IOException {
        assertThat(differences("xnys.csv", Schedule.of(Market.of("XNYS"), Duration.ofMinutes(5))))
                .isEmpty();
    }

    /** That calendar stops before the auction, and marks two days as short that other sources give as full. */
    @Test
    void sydneyAgreesWithTheIndependentCalendarButForItsKnownFaults() throws IOException {
        Schedule beforeAuction = Schedule.of(Market.of("XASX"), Duration.ofMinutes(5), Hours.parse("10:00-16:00"));
        assertThat(differences("xasx.csv", beforeAuction))
                .containsExactly(LocalDate.parse("2023-12-22"), LocalDate.parse("2023-12-29"));
    }

    @ParameterizedTest
    @CsvSource({
        "XASX, 2021-12-27, false",
        "XASX, 2021-12-28, false",
        "XASX, 2022-12-27, false",
        "XASX, 2021-04-26, true",
        "XASX, 2026-04-03, false",
        "XASX, 2038-04-26, false",
        "XNYS, 2021-12-31, true",
        "XNYS, 2025-01-09, false",
        "XNYS, 2026-07-03, false",
        "XNYS, 2021-06-18, true",
        "XNSE, 2015-02-28, true",
        "XNSE, 2015-03-01, false",
        "24H, 2024-12-25, true",
        "24H, 2024-12-22, true"
    })
    void holidaysFollowTheRules(String market, LocalDate day, boolean trades) {
        assertThat(Market.of(market).trades(day)).isEqualTo(trades);
    }

    private static List<LocalDate> differences(String file, Schedule schedule) throws IOException {
        TreeMap<LocalDate, List<Instant>> expected = new TreeMap<>();
        List<String> lines = Files.readAllLines(SharedData.path("data/calendars/" + file));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            expected.put(
                    LocalDate.parse(cells[0].substring(0, 10)),
                    List.of(Instant.parse(cells[1]), Instant.parse(cells[2])));
        }
        assertThat(expected).hasSizeGreaterThan(3000);
        List<LocalDate> different = new ArrayList<>();
        for (LocalDate day = expected.firstKey(); !day.isAfter(expected.lastKey()); day = day.plusDays(1)) {
            DayGrid grid = schedule.gridOn(day);
            List<Instant> actual = grid == null
                    ? List.of()
                    : List.of(Instant.ofEpochMilli(grid.open()), Instant.ofEpochMilli(grid.close()));
            if (!actual.equals(expected.getOrDefault(day, List.of()))) {
                different.add(day);
            }
        }
        return different;
    }
}
