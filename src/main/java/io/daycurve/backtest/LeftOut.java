package io.daycurve.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A day that has prices but was not scored. */
public record LeftOut(LocalDate day, String reason) {
    private static final int MOST_DATES = 5;

    /** One line: each reason with its count and its first dates. */
    public static String summary(List<LeftOut> days) {
        Map<String, List<LocalDate>> byReason = new LinkedHashMap<>();
        days.forEach(left -> byReason.computeIfAbsent(left.reason, reason -> new ArrayList<>())
                .add(left.day));
        return byReason.entrySet().stream()
                .map(group ->
                        group.getValue().size() + " with " + group.getKey() + " (" + firstOf(group.getValue()) + ")")
                .collect(Collectors.joining(", "));
    }

    static String firstOf(List<LocalDate> days) {
        return days.stream().limit(MOST_DATES).map(LocalDate::toString).collect(Collectors.joining(", "))
                + (days.size() > MOST_DATES ? " and " + (days.size() - MOST_DATES) + " more" : "");
    }
}
