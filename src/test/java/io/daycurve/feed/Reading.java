package io.daycurve.feed;

import io.daycurve.curve.Tick;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the reader makes of some bytes, as New York prices of the symbol X unless they say otherwise. */
record Reading(List<Tick> ticks, List<Finding> findings) {
    static final Schedules NEW_YORK = Schedules.of(Schedule.of(Market.of("XNYS"), Duration.ofMinutes(5)));
    static final ReadOptions AS_X = new ReadOptions("X", null, null, null, null, null, null, null, Map.of(), false);

    static Reading of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8), AS_X);
    }

    static Reading withOwnSymbols(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8), ReadOptions.DEFAULT);
    }

    static Reading of(byte[] bytes, ReadOptions options) {
        List<Tick> ticks = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        try (TickSource source =
                PriceFiles.read(List.of("-"), new ByteArrayInputStream(bytes), options, NEW_YORK, findings::add)) {
            source.forEach(ticks::add);
        }
        return new Reading(ticks, findings);
    }

    /** On 2024-03-14 in New York. */
    static Tick tick(String symbol, String time, double price) {
        return new Tick(
                symbol,
                OffsetDateTime.parse("2024-03-14T" + time + "-04:00")
                        .toInstant()
                        .toEpochMilli(),
                price);
    }

    static Tick tick(String time, double price) {
        return tick("X", time, price);
    }

    List<String> said(Finding.Level level) {
        return findings.stream()
                .filter(finding -> finding.level() == level)
                .map(Finding::text)
                .toList();
    }
}
