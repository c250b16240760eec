package io.daycurve.feed;

import io.daycurve.BadInputException;
import java.util.Locale;
import java.util.function.Consumer;

/** Where one file's findings go. */
record Report(String file, Consumer<Finding> listener) {
    private static final int LONGEST_QUOTE = 70;

    void add(Finding.Level level, String text) {
        listener.accept(new Finding(file, level, text));
    }

    BadInputException refusal(String text) {
        return new BadInputException(file + ": " + text);
    }

    static String quote(String value) {
        return "'" + (value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value) + "'";
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String flagValue(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
