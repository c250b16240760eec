package io.daycurve.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ReturnsTest {
    @Test
    void pricesInBulkAreThoseOfThePlainFormula() {
        double[] percents = new Random(1).doubles(20_000, -15, 15).toArray();
        percents[0] = 10_000;
        percents[1] = -10_000;
        double[] prices = Returns.prices(8123.4, 0.7, percents);
        for (int i = 0; i < prices.length; i++) {
            double plain = 8123.4 * Math.exp((percents[i] - 0.7) / 100);
            assertThat(prices[i]).isCloseTo(plain, within(3 * Math.ulp(plain)));
        }
    }

    @Test
    void noMoveIsTheKnownPriceToTheLastBit() {
        assertThat(Returns.prices(8123.4, 0.7, new double[] {0.7})).containsExactly(8123.4);
    }
}
