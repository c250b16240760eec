package io.daycurve.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class UpdateLossesTest {
    private static final Bounds BOUNDS = new Bounds(0.8, new double[] {1, 1, 1}, new double[] {3, 3, 3});
    private static final Prediction TWOS = Prediction.of(new double[] {2, 2, 2}, List.of(BOUNDS), List.of(BOUNDS));

    @Test
    void eachLossIsAveragedOverThePointsToCome() {
        UpdateLosses losses = UpdateLosses.of(TWOS, new double[] {9, 1, 3, 0.5, -1}, 2);

        assertThat(losses.squaredError()).isCloseTo((1 + 2.25 + 9) / 3, within(1e-12));
        assertThat(losses.lastPriceSquaredError()).isCloseTo((4 + 0.25 + 4) / 3, within(1e-12));
        assertThat(losses.skill().orElseThrow()).isCloseTo(1 - 12.25 / 8.25, within(1e-12));
        assertThat(losses.intervalScore(0)).isCloseTo(2 + 10 * (0.5 + 2) / 3, within(1e-12));
        assertThat(losses.coverage(0)).isEqualTo(1.0 / 3);
        assertThat(losses.bandCoverage(0)).hasValue(0);
        assertThat(losses.returnSignAccuracy()).isEqualTo(2.0 / 3);
        assertThat(losses.moveSignAccuracy()).isEqualTo(1.0 / 3);
    }

    @Test
    void aDayThatEndedEarlyIsScoredAsFarAsItWent() {
        UpdateLosses losses = UpdateLosses.of(TWOS, new double[] {1, 3}, 1);

        assertThat(losses.squaredError()).isEqualTo(1);
        assertThat(losses.bandCoverage(0)).hasValue(1);
        assertThatIllegalArgumentException().isThrownBy(() -> UpdateLosses.of(TWOS, new double[] {1}, 1));
    }

    @Test
    void forecastingNoMoveEarnsAHalfAndAStillPriceHasNoSkill() {
        assertThat(UpdateLosses.of(TWOS, new double[] {2, 3, 4, 5}, 1).moveSignAccuracy())
                .isEqualTo(0.5);
        assertThat(UpdateLosses.of(TWOS, new double[] {1, 1, 1, 1}, 1).skill()).isEmpty();
    }

    @Test
    void aDayAheadForecastIsComparedWithTheOpen() {
        assertThat(UpdateLosses.of(TWOS, new double[] {3, 3, 3}, 0).lastPriceSquaredError())
                .isEqualTo(9);
    }

    @Test
    void theMeanWeighsUpdatesEquallyHoweverManyPointsTheyHad() {
        UpdateLosses early = UpdateLosses.of(TWOS, new double[] {0, 2, 2, 2}, 1);
        UpdateLosses late = UpdateLosses.of(TWOS, new double[] {0, 4}, 1);

        UpdateLosses mean = UpdateLosses.mean(List.of(early, late));

        assertThat(mean.squaredError()).isEqualTo(2);
        assertThat(mean.bandCoverage(0)).hasValue(0.5);
    }

    @Test
    void lossesSurviveStorageWithAndWithoutBands() {
        double[] actual = {0, 2, 5, 2};
        UpdateLosses banded = UpdateLosses.of(TWOS, actual, 1);
        UpdateLosses plain = UpdateLosses.of(Prediction.of(TWOS.point(), List.of(BOUNDS), List.of()), actual, 1);

        assertThat(UpdateLosses.fromArray(banded.toArray())).isEqualTo(banded);
        assertThat(UpdateLosses.fromArray(plain.toArray())).isEqualTo(plain);
        assertThat(plain.bandCoverage(0)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> UpdateLosses.mean(List.of(banded, plain)));
        assertThatIllegalArgumentException().isThrownBy(() -> UpdateLosses.fromArray(new double[] {2, 0}));
    }
}
