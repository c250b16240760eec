package io.daycurve.curve;

import java.util.ArrayList;
import java.util.List;

/**
 * Prices that lost their slot to a later arrival with the same stamp. A new price for an old stamp is a correction;
 * remembering the losers is what tells it from a repeat of one of them, which must have no effect.
 */
final class Ties {
    /** A slot with this many losers takes no more corrections for its stamp, which bounds a stored day's size. */
    private static final int MOST_PER_SLOT = 8;

    record Loser(int slot, double price) {}

    final List<Loser> losers = new ArrayList<>();

    Ties copy() {
        Ties copy = new Ties();
        copy.losers.addAll(losers);
        return copy;
    }

    void lost(int slot, double price) {
        if (!mayHaveLost(slot, price)) {
            losers.add(new Loser(slot, price));
        }
    }

    boolean mayHaveLost(int slot, double price) {
        int count = 0;
        for (Loser loser : losers) {
            if (loser.slot() == slot && (loser.price() == price || ++count == MOST_PER_SLOT)) {
                return true;
            }
        }
        return false;
    }

    void forget(int slot) {
        if (!losers.isEmpty()) {
            losers.removeIf(loser -> loser.slot() == slot);
        }
    }
}
