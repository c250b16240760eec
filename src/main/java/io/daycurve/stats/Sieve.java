package io.daycurve.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The sieve bootstrap of Paparoditis and Shang, as section 3.2 of the paper uses it: histories that might have been,
 * which end as the real one did. Refitting a predictor to each shows how much of its error comes from estimation.
 */
public final class Sieve {
    private static final int BURN_IN = 100;

    final TimeSeriesModel model;
    final List<PseudoSeries> series;

    private Sieve(TimeSeriesModel model, List<PseudoSeries> series) {
        this.model = model;
        this.series = series;
    }

    /** Makes {@code count} pseudo-series: the paper's B. */
    public static Sieve of(TimeSeriesModel model, int count, SeededRandom random) {
        int days = model.fpca().days();
        double[][] newestFirst = reversed(model.fpca().leading.scores, days);
        Autoregression backward =
                Autoregression.stable(newestFirst, model.autoregression().order());
        double[][] residualsByDay = Vectors.transpose(model.residualsByTime);
        List<PseudoSeries> series = new ArrayList<>(count);
        for (int b = 0; b < count; b++) {
            double[][] scores = runBackward(backward, newestFirst, runForward(model, random), model);
            int[] residualDays = random.indices(days, days);
            residualDays[days - 1] = days - 1;
            series.add(new PseudoSeries(model, residualsByDay, scores, residualDays));
        }
        return new Sieve(model, series);
    }

    /** The forward VAR driven by resampled innovations, without its burn-in and newest day first. */
    private static double[][] runForward(TimeSeriesModel model, SeededRandom random) {
        int days = model.fpca().days();
        int[] shockDays = random.indices(BURN_IN + days, model.shocks[0].length);
        double[][] forward = new double[model.shocks.length][];
        Arrays.setAll(forward, k -> Vectors.pick(model.shocks[k], shockDays));
        model.autoregression().drive(forward, model.autoregression().order());
        return reversed(forward, days);
    }

    /** Filters the forward series to the paper's eta*, which drives the backward VAR from the last p real scores. */
    private static double[][] runBackward(
            Autoregression backward, double[][] real, double[][] forward, TimeSeriesModel model) {
        int days = real[0].length;
        int kept = Math.max(1, model.autoregression().order());
        double[][] eta = backward.innovations(forward);
        double[][] scores = Vectors.copy(real);
        for (int k = 0; k < scores.length; k++) {
            System.arraycopy(eta[k], kept - backward.order(), scores[k], kept, days - kept);
        }
        backward.drive(scores, kept);
        return reversed(scores, days);
    }

    /** The last {@code days} values of each series, in reverse. */
    private static double[][] reversed(double[][] series, int days) {
        double[][] reversed = new double[series.length][days];
        for (int k = 0; k < series.length; k++) {
            for (int day = 0; day < days; day++) {
                reversed[k][day] = series[k][series[k].length - 1 - day];
            }
        }
        return reversed;
    }

    /**
     * The bootstrap prediction errors of each predictor: a draw of tomorrow, less the predictor refitted to a
     * pseudo-series with the model's K and p. The predictors share the refitted components, which are most of the cost.
     *
     * @param draws one for each pseudo-series
     * @return for each predictor, one array per grid time with one error per pseudo-series
     */
    public Map<Predictor, double[][]> errors(Set<Predictor> predictors, Draws draws) {
        Map<Predictor, double[][]> errors = new EnumMap<>(Predictor.class);
        predictors.forEach(predictor -> errors.put(predictor, new double[series.size()][]));
        for (int b = 0; b < series.size(); b++) {
            Components refitted = series.get(b).refit();
            for (Map.Entry<Predictor, double[][]> forecasts : errors.entrySet()) {
                forecasts.getValue()[b] = forecasts
                        .getKey()
                        .forecast(refitted, model.autoregression().order());
            }
        }
        errors.replaceAll((predictor, forecasts) -> missedBy(forecasts, draws));
        return errors;
    }

    private double[][] missedBy(double[][] forecasts, Draws draws) {
        double[] expected = model.forecast(Predictor.TS);
        double[][] errors = new double[expected.length][];
        for (int time = 0; time < errors.length; time++) {
            errors[time] = Vectors.plus(draws.surprisesAt(time), expected[time]);
            Vectors.add(errors[time], -1, Vectors.column(forecasts, time));
        }
        return errors;
    }
}
