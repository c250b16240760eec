package io.daycurve.market;

import io.daycurve.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A day's stretches of trading on the exchange's clock, such as {@code 09:30-11:30,13:00-15:00}. */
public record Hours(List<Stretch> stretches) {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2}):([0-5]\\d)");
    private static final int MINUTES_A_DAY = 24 * 60;

    /** Unbroken trading, in minutes after local midnight; an end of 1440 is the next midnight. */
    public record Stretch(int start, int end) {
        @Override
        public String toString() {
            return clock(start) + "-" + clock(end);
        }
    }

    public Hours {
        stretches = List.copyOf(stretches);
    }

    public static Hours parse(String text) {
        List<Stretch> stretches = new ArrayList<>();
        int previousEnd = -1;
        for (String part : text.split(",", -1)) {
            String[] ends = part.split("-", -1);
            if (ends.length != 2) {
                throw new BadInputException(
                        "'" + text + "' is not trading hours; write them as 10:00-16:00 or 09:30-11:30,13:00-15:00");
            }
            Stretch stretch = new Stretch(minuteOf(ends[0]), minuteOf(ends[1]));
            if (stretch.start() <= previousEnd || stretch.end() <= stretch.start()) {
                throw new BadInputException("the hours '" + text + "' do not run forward; list the stretches in order,"
                        + " apart from each other and within one day (for trading across midnight, use a market file"
                        + " with a zone in which it does not cross)");
            }
            previousEnd = stretch.end();
            stretches.add(stretch);
        }
        return new Hours(stretches);
    }

    static int minuteOf(String text) {
        Matcher clock = CLOCK.matcher(text.strip());
        int minute = clock.matches() ? Integer.parseInt(clock.group(1)) * 60 + Integer.parseInt(clock.group(2)) : -1;
        if (minute < 0 || minute > MINUTES_A_DAY) {
            throw new BadInputException("'" + text + "' is not a time of day; write it as HH:MM, from 00:00 to 24:00");
        }
        return minute;
    }

    int close() {
        return stretches.get(stretches.size() - 1).end();
    }

    /** These hours on a day that closes early; empty if it closes before they begin. */
    Hours until(int close) {
        return new Hours(stretches.stream()
                .filter(stretch -> stretch.start() < close)
                .map(stretch -> new Stretch(stretch.start(), Math.min(stretch.end(), close)))
                .toList());
    }

    private static String clock(int minute) {
        return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
    }

    @Override
    public String toString() {
        return stretches.stream().map(Stretch::toString).collect(Collectors.joining(","));
    }
}
