package io.daycurve.feed;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;

/**
 * What a column's name says it holds. The names are in {@code column-names.txt}.
 *
 * @param rank of two columns with one role, the lower rank is the better
 */
record Meaning(Role role, int rank) {
    enum Role {
        START,
        TIME,
        END,
        /** The zone in which the stamp is written. */
        ZONE,
        /** The exchange's distance from UTC, beside a stamp that is in UTC. */
        SHIFT,
        SYMBOL,
        OPEN,
        CLOSE,
        PRICE,
        ADJUSTED,
        /** The price only where nothing else is, since beside a close it is often the turnover. */
        VALUE,
        BID,
        ASK,
        BID_OPEN,
        ASK_OPEN,
        /** Whether the row is a trade, a quote or something else. */
        EVENT,
        /** Known to be neither a time, a symbol nor a price to use. */
        OTHER,
        UNKNOWN
    }

    private static final Meaning NONE = new Meaning(Role.UNKNOWN, 0);
    private static final Map<String, Meaning> BY_NAME = load();

    /** Units and zones, which do not change what {@code price_usd} or {@code time_utc} is. */
    private static final Set<String> QUALIFIERS = Set.of(
            "usd", "usdt", "eur", "gbp", "aud", "jpy", "cny", "inr", "chf", "in", "utc", "gmt", "et", "est", "cet",
            "local", "s", "ms", "us", "ns", "millis", "iso");

    static Meaning of(String name) {
        Meaning whole = BY_NAME.get(String.join("", words(name)));
        if (whole != null) {
            return whole;
        }
        int bracket = Math.max(name.indexOf('('), Math.max(name.indexOf('['), name.indexOf('（')));
        List<String> words = words(bracket > 0 ? name.substring(0, bracket) : name);
        words.removeAll(QUALIFIERS);
        // As in "4. close".
        if (words.size() > 1 && words.get(0).length() == 1 && name.startsWith(". ", 1)) {
            words.remove(0);
        }
        return BY_NAME.getOrDefault(String.join("", words), NONE);
    }

    /** The runs of letters and digits, in lower case and without accents. */
    static List<String> words(String name) {
        StringBuilder spaced = new StringBuilder();
        for (char c : withoutAccents(name).toLowerCase(Locale.ROOT).toCharArray()) {
            spaced.append(Character.isLetterOrDigit(c) ? c : ' ');
        }
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(spaced.toString()); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    static boolean isDateThenTime(String first, String second) {
        return (first.length() == 4 || first.length() == 6)
                && words(first + " " + second).equals(List.of("date", "time"));
    }

    static String withoutAccents(String text) {
        if (isAscii(text)) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
            if (c < '\u0300' || c > '\u036f') {
                plain.append(c);
            }
        }
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '\u007f') {
                return false;
            }
        }
        return true;
    }

    private static Map<String, Meaning> load() {
        Map<String, Meaning> byName = new HashMap<>();
        try (InputStream names = Objects.requireNonNull(Meaning.class.getResourceAsStream("column-names.txt"))) {
            for (String line : new String(names.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
                StringTokenizer words = new StringTokenizer(line);
                if (words.hasMoreTokens() && !line.startsWith("#")) {
                    Role role = Role.valueOf(words.nextToken());
                    while (words.hasMoreTokens()) {
                        byName.put(words.nextToken(), new Meaning(role, byName.size()));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return byName;
    }
}
