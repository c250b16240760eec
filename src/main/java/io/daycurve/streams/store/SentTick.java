package io.daycurve.streams.store;

import io.daycurve.curve.Arrival;

/**
 * A sound tick, with what its sender said of it.
 *
 * @param endsFile it is the symbol's last in a file
 * @param forGood no tick of the symbol will ever follow
 */
public record SentTick(Arrival arrival, boolean endsFile, boolean forGood) {
    public String symbol() {
        return arrival.tick().symbol();
    }
}
