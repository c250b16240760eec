package io.daycurve.cli;

/** Text on its way to a terminal. */
final class Terminal {
    private Terminal() {}

    /** One line with no control characters, so that a symbol or a reason cannot move the cursor or fake a line. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.chars().forEach(c -> safe.append(Character.isISOControl(c) ? ' ' : (char) c));
        return safe.toString();
    }
}
