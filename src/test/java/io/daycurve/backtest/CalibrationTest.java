package io.daycurve.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.forecast.Extremes;
import io.daycurve.forecast.Prediction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    @Test
    void onlyThePointsStillToComeCountAsHighAndLow() {
        Calibration calibration = new Calibration();
        calibration.add(stating(0.75, 2, -1), new double[] {9, 1, 2}, 1);
        calibration.add(stating(0.75, 2, -1), new double[] {-9, 3, 0.5}, 1);
        assertThat(calibration.extremes()).containsExactly(new Calibration.Quantile(0.5, 0.5, 0));
    }

    @Test
    void chancesAreGroupedByTenthsAndAFlatCloseIsNotAbove() {
        Calibration first = new Calibration();
        Calibration second = new Calibration();
        first.add(stating(0.75, 0, 0), new double[] {1, 2}, 1);
        second.add(stating(0.75, 0, 0), new double[] {1, 0}, 1);
        second.add(stating(1, 0, 0), new double[] {1, 2}, 1);
        first.addAll(second);
        assertThat(first.closeAboveOpen())
                .containsExactly(new Calibration.Bin(0.7, 0.8, 2, 0.75, 0.5), new Calibration.Bin(0.9, 1, 1, 1, 1));
        assertThat(first.brierScore()).hasValue((0.0625 + 0.5625) / 3);
        assertThat(first.lastPriceBrierScore()).hasValue(1.0 / 3);
    }

    private static Prediction stating(double chance, double medianHigh, double medianLow) {
        Extremes extremes = new Extremes(new double[] {0.5}, new double[] {medianHigh}, new double[] {medianLow});
        return new Prediction(
                new double[0],
                List.of(),
                List.of(),
                OptionalDouble.empty(),
                Optional.of(extremes),
                OptionalDouble.of(chance));
    }
}
