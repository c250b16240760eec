package io.daycurve.peers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.daycurve.curve.Tick;
import io.daycurve.feed.Simulator;
import io.daycurve.market.Hours;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Twelve simulated days of one symbol, which are enough for two days of forecasts under {@link #SETTINGS}. */
record Prices(String symbol, List<Tick> ticks) {
    static final Map<String, String> SETTINGS = Map.of(
            "DAYCURVE_BAR", "30m",
            "DAYCURVE_HOURS", "10:00-16:00",
            "DAYCURVE_MIN_DAYS", "10",
            "DAYCURVE_BOOTSTRAP", "50",
            "DAYCURVE_HTTP_PORT", "0");

    /** For each method: two days, with one for every bar but the last. */
    static final int FORECASTS = 22;

    private static final Schedule SCHEDULE =
            Schedule.of(Market.of("XASX"), Duration.ofMinutes(30), Hours.parse("10:00-16:00"));
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 8, 5);

    static Prices of(String symbol) {
        return new Prices(
                symbol, Simulator.of(symbol, SCHEDULE, 1).ticks(FIRST_DAY, 12).toList());
    }

    Path writeTo(Path file) throws IOException {
        return Files.writeString(
                file,
                ticks.stream()
                        .map(tick -> Instant.ofEpochMilli(tick.stamp()) + "," + symbol + "," + tick.price() + "\n")
                        .collect(Collectors.joining("", "timestamp,symbol,price\n", "")));
    }

    /** Each bar after the warm-up has one forecast, in order, made from the very stamp and price that were sent. */
    void assertForecastBy(List<JsonNode> forecasts) {
        assertThat(forecasts.stream()
                        .map(forecast -> new Tick(
                                forecast.get("symbol").asText(),
                                OffsetDateTime.parse(forecast.get("lastPriceAt").asText())
                                        .toInstant()
                                        .toEpochMilli(),
                                forecast.get("lastPrice").asDouble())))
                .hasSize(FORECASTS)
                .containsExactlyElementsOf(
                        ticks.stream().filter(Prices::isForecast).toList());
    }

    private static boolean isForecast(Tick tick) {
        var at = Instant.ofEpochMilli(tick.stamp()).atZone(SCHEDULE.zone());
        return !at.toLocalDate().isBefore(FIRST_DAY.plusWeeks(2))
                && at.toLocalTime().isAfter(LocalTime.of(10, 0))
                && at.toLocalTime().isBefore(LocalTime.of(16, 0));
    }
}
