package io.daycurve.backtest.report;

import io.daycurve.backtest.Calibration;
import io.daycurve.backtest.MethodScores;
import io.daycurve.backtest.Result;
import io.daycurve.forecast.UpdateLosses;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The scores by update time (the paper's figures of MSFE, sign accuracy and interval score), and calibration. */
final class ScoreFigures {
    /** An axis of losses ends at this multiple of the highest median, because ols can be far off at the first bars. */
    private static final double HEADROOM = 1.6;

    private final Result result;
    private final DayClock clock;

    ScoreFigures(Result result) {
        this.result = result;
        this.clock = DayClock.of(result);
    }

    List<String> byUpdateTime() {
        List<String> figures = new ArrayList<>();
        figures.add(
                losses(
                        "MSFE by update time",
                        "MSFE (squared %)",
                        UpdateLosses::squaredError,
                        "The error over the rest of the day; lower is better. Methods that forecast the last price share a line."));
        figures.add(shares(
                "Sign accuracy of the return since the open",
                "Right sign (%)",
                UpdateLosses::returnSignAccuracy,
                "The paper's measure. It rises through the day because most of that return has already happened."));
        List<Double> levels = result.settings().levels();
        for (int index = 0; index < levels.size(); index++) {
            int level = index;
            String name = Numbers.level(levels.get(level));
            figures.add(losses(
                    name + " interval score by update time",
                    "Interval score (% of the open)",
                    losses -> losses.intervalScore(level),
                    "The interval's width plus a penalty for each miss; lower is better."));
            figures.add(shares(
                    name + " pointwise coverage by update time",
                    "Prices inside the interval (%)",
                    losses -> losses.coverage(level),
                    "Should stay near " + name + ". Below that, the interval understates the risk."));
        }
        figures.add(
                2,
                shares(
                        "Sign accuracy of the move still to come",
                        "Right sign (%)",
                        UpdateLosses::moveSignAccuracy,
                        "What a trade would depend on. A coin scores 50%, as do the methods that forecast no move."));
        figures.add(3, bandCoverage(levels));
        figures.removeIf(String::isEmpty);
        return figures;
    }

    /** Empty if no method has bands. */
    private String bandCoverage(List<Double> levels) {
        int widest = levels.size() - 1;
        String name = Numbers.level(levels.get(widest));
        return shares(
                name + " uniform coverage by update time",
                "Paths wholly inside the band (%)",
                losses -> losses.bandCoverage(widest).orElse(Double.NaN),
                "Should stay near " + name
                        + ". A day-ahead band is made for the whole day, so it holds a short rest more" + " often.");
    }

    private String losses(String title, String label, ToDoubleFunction<UpdateLosses> measure, String caption) {
        Map<String, double[]> series = series(measure);
        double highest = 0;
        double typical = 0;
        for (double[] values : series.values()) {
            double[] sorted =
                    Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
            highest = Math.max(highest, sorted[sorted.length - 1]);
            typical = Math.max(typical, sorted[sorted.length / 2]);
        }
        Axis up = Axis.between(
                label, 0, Math.max(1e-9, Math.min(highest, Math.max(rivalPeak(series), HEADROOM * typical))));
        return lines(title, up, series)
                .captioned(caption
                        + (highest > up.to() ? " Values up to " + Numbers.loss(highest) + " run off the top." : ""));
    }

    private double rivalPeak(Map<String, double[]> series) {
        return Arrays.stream(series.getOrDefault(result.rival().name(), new double[0]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private String shares(String title, String label, ToDoubleFunction<UpdateLosses> measure, String caption) {
        Map<String, double[]> series = series(losses -> 100 * measure.applyAsDouble(losses));
        return series.isEmpty()
                ? ""
                : lines(title, Axis.spanning(label, List.copyOf(series.values())), series)
                        .captioned(caption);
    }

    private Chart lines(String title, Axis up, Map<String, double[]> series) {
        Chart chart = new Chart(title, clock.axis("Update time"), up);
        // The last price's dashes go on top, so that they show where it shares a line.
        String rival = result.rival().name();
        series.forEach((method, values) -> {
            chart.key(method, Pen.ofMethod(method));
            if (!method.equals(rival)) {
                chart.line(Pen.ofMethod(method), 1, values);
            }
        });
        return chart.line(Pen.ofMethod(rival), 1, series.getOrDefault(rival, new double[0]));
    }

    /** By method, for those that have the measure: its value at each slot from 1, NaN where no update was made. */
    private Map<String, double[]> series(ToDoubleFunction<UpdateLosses> measure) {
        Map<String, double[]> series = new LinkedHashMap<>();
        for (MethodScores method : result.methods()) {
            Map<LocalTime, Double> byTime = new HashMap<>();
            method.byUpdateTime().forEach(update -> byTime.put(update.time(), measure.applyAsDouble(update.losses())));
            double[] values = new double[clock.grid().points() - 1];
            Arrays.setAll(values, i -> byTime.getOrDefault(clock.time(i + 1), Double.NaN));
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                series.put(method.name(), values);
            }
        }
        return series;
    }

    List<String> calibration() {
        List<String> figures = new ArrayList<>();
        for (MethodScores method : result.methods()) {
            List<Calibration.Quantile> extremes = method.calibration().extremes();
            if (!extremes.isEmpty()) {
                double[] stated = percents(extremes, Calibration.Quantile::probability);
                figures.add(reliability("The high and low still to come, by " + method.name())
                        .dots(
                                "highest price",
                                Pen.solid(Pen.BLUE),
                                stated,
                                percents(extremes, Calibration.Quantile::high))
                        .dots("lowest price", Pen.solid(Pen.RED), stated, percents(extremes, Calibration.Quantile::low))
                        .captioned("How often each stayed at or below its forecast quantile."));
            }
            List<Calibration.Bin> bins = method.calibration().closeAboveOpen();
            if (!bins.isEmpty()) {
                figures.add(reliability("Closing above the open, by " + method.name())
                        .dots(
                                "updates, grouped by their chance",
                                Pen.solid(Pen.BLUE),
                                percents(bins, Calibration.Bin::forecast),
                                percents(bins, Calibration.Bin::observed))
                        .captioned("How often the day closed above its open. The method assumes no drift, so the"
                                + " line lies high in a rising market and low in a falling one."));
            }
        }
        return figures;
    }

    private static Chart reliability(String title) {
        double[] diagonal = new double[101];
        Arrays.setAll(diagonal, percent -> percent);
        return new Chart(title, Axis.between("Stated probability (%)", 0, 100), Axis.between("Came true (%)", 0, 100))
                .line("perfect calibration", Pen.dashed(Pen.GREY), 0, diagonal);
    }

    private static <T> double[] percents(List<T> items, ToDoubleFunction<T> share) {
        return items.stream()
                .mapToDouble(item -> 100 * share.applyAsDouble(item))
                .toArray();
    }
}
