package io.daycurve.feed;

import org.jspecify.annotations.Nullable;

/**
 * The columns that give one price in each row. Most files have one series; a wide file has one for each symbol.
 *
 * @param symbol from the header; empty if the header does not say
 * @param open null unless the rows are bars
 */
record Series(String symbol, Source price, @Nullable Source open) {
    /** One column, or a bid and an ask column whose midpoint is taken. */
    record Source(int column, int ask) {
        static Source of(int column) {
            return new Source(column, Header.ABSENT);
        }

        boolean isQuote() {
            return ask != Header.ABSENT;
        }

        String describe(Header header) {
            return isQuote()
                    ? "the midpoint of " + header.describe(column) + " and " + header.describe(ask)
                    : header.describe(column);
        }
    }
}
