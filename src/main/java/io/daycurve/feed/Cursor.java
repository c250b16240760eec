package io.daycurve.feed;

/** Walks over stored prices without making an object of each. The fields hold the entry that it stands on. */
abstract class Cursor {
    static final long NANOS_PER_MILLI = 1_000_000;

    /** Since the epoch. Finer than a tick's stamp, so that trades within one millisecond keep their order. */
    long nanos;

    int tag;
    double price;

    /** Moves to the next entry; false if there is none. */
    abstract boolean next();

    /** Rounded up, so that a trade just after a grid time does not land on it. */
    static long millis(long nanos) {
        return Math.floorDiv(nanos + NANOS_PER_MILLI - 1, NANOS_PER_MILLI);
    }
}
