package io.daycurve.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.daycurve.stats.Predictor;
import io.daycurve.stats.SampleCurves;
import io.daycurve.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DayAheadTest {
    private static final int TRIALS = 600;

    @ParameterizedTest
    @CsvSource({"ts, ts", "ts, far1", "far1, ts"})
    void intervalsAndBandsCoverAtTheirLevelsOnStronglyDependentDays(String method, String predictor) {
        ModelSettings settings =
                ModelSettings.defaults().withMethods(List.of(method)).withSievePredictor(Predictor.parse(predictor));

        UpdateLosses losses = UpdateLosses.mean(IntStream.range(0, TRIALS)
                .mapToObj(trial -> {
                    double[][] curves = SampleCurves.dependent(151, 10, 1_000_003L * trial);
                    Model model = Days.model(settings.withSeed(trial), curves, 150);
                    return UpdateLosses.of(Days.update(model, method, curves[150], 0), curves[150], 0);
                })
                .toList());

        for (int level = 0; level < 2; level++) {
            double nominal = settings.levels().get(level);
            double threeErrors = 3 * Math.sqrt(nominal * (1 - nominal) / TRIALS);
            assertThat(losses.coverage(level)).isCloseTo(nominal, within(threeErrors));
            assertThat(losses.bandCoverage(level).orElseThrow()).isCloseTo(nominal, within(threeErrors));
        }
        assertThat(losses.skill().orElseThrow()).isGreaterThan(0.3);
    }

    @Test
    void bandsAreCentredOnThePredictorThatMadeTheErrors() {
        double[][] curves = SampleCurves.dependent(101, 10, 1);
        for (Predictor predictor : Predictor.values()) {
            Model model =
                    Days.model(Days.ALL_METHODS.withSievePredictor(predictor).withPaper(true), curves, 100);
            Prediction ts = Days.update(model, "ts", curves[100], 0);
            double[] middle = Vectors.times(ts.bands().get(0).lower(), 0.5);
            Vectors.add(middle, 0.5, ts.bands().get(0).upper());

            assertThat(middle).containsExactly(model.timeSeries().forecast(predictor), within(1e-12));
            assertThat(ts.point()).containsExactly(model.timeSeries().forecast(Predictor.TS));
        }
    }

    @Test
    void anUpdateIsTheRestOfTheDayAheadForecast() {
        double[][] curves = SampleCurves.walks(61, 10, 2);
        Model model = Days.model(ModelSettings.defaults(), curves, 60);
        Method ts = Methods.named("ts");

        Prediction whole = ts.dayAhead(model.table(ts).shared());
        Prediction rest = Days.update(model, "ts", curves[60], 4);

        assertThat(model.table(ts).row(4)).isEmpty();
        assertThat(whole.point()).hasSize(10).endsWith(rest.point());
        assertThat(whole.intervals().get(0).lower())
                .endsWith(rest.intervals().get(0).lower());
        assertThat(rest.bands().get(1).upper())
                .containsExactly(Arrays.copyOfRange(whole.bands().get(1).upper(), 4, 10));
    }
}
