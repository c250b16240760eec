package io.daycurve.feed;

/** What a price that was read from a row is. It shares an entry's tag with the symbol's number. */
enum Entry {
    /** Known at its stamp. */
    TICK,
    /** A bar's open, under the row's stamp. The price is NaN if the row gave none. */
    OPEN,
    /** A bar's close, under the row's stamp, which may be the bar's start. */
    CLOSE;

    private static final Entry[] ALL = values();

    int tag(int symbol) {
        return symbol << 2 | (this == TICK ? 0 : this == OPEN ? 1 : 2);
    }

    static Entry of(int tag) {
        return ALL[tag & 3];
    }

    static int symbolOf(int tag) {
        return tag >> 2;
    }
}
