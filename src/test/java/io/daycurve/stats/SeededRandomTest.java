package io.daycurve.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeededRandomTest {
    @Test
    void theStreamIsThatOfSplitMix64() {
        SeededRandom random = SeededRandom.of(0);

        assertThat(new long[] {random.nextLong(), random.nextLong()})
                .containsExactly(0xE220A8397B1DCDAFL, 0x6E789E6AA1B965F4L);
    }

    @Test
    void everySeedAndListOfLabelsHasItsOwnStream() {
        assertThat(Stream.of(
                                SeededRandom.of(1, "AB", "C"),
                                SeededRandom.of(1, "A", "BC"),
                                SeededRandom.of(1, "C", "AB"),
                                SeededRandom.of(2, "AB", "C"),
                                SeededRandom.of(1, "Aa"),
                                SeededRandom.of(1, "BB"))
                        .map(SeededRandom::nextLong))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyIndexIsDrawnAboutEquallyOften() {
        int[] counts = new int[7];
        for (int index : SeededRandom.of(1).indices(70_000, 7)) {
            counts[index]++;
        }

        assertThat(Arrays.stream(counts).boxed())
                .allSatisfy(count -> assertThat(count).isBetween(9_600, 10_400));
    }
}
