package io.daycurve.streams;

import io.daycurve.curve.DayCurve;
import io.daycurve.curve.DaySoFar;
import io.daycurve.forecast.History;
import io.daycurve.forecast.LambdaLosses;
import io.daycurve.forecast.Lambdas;
import io.daycurve.forecast.Method;
import io.daycurve.forecast.Model;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.forecast.Prediction;
import io.daycurve.forecast.UpdateLosses;
import io.daycurve.market.DayGrid;
import io.daycurve.streams.store.StoredModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's nightly work, with all its inputs in hand, so that it can run on any thread and always gives the same.
 *
 * @param next the day to fit a model for
 * @param usable the usable days before it, oldest first: one more than a model takes, for the closed day's own history
 * @param closed the day to score, if one has closed
 * @param pastLosses the lambda losses of the days before that one, oldest first
 */
record Night(
        ModelSettings settings,
        String symbol,
        DayGrid next,
        List<DayCurve> usable,
        @Nullable Closed closed,
        List<LambdaLosses> pastLosses) {

    /** A finished day and the forecasts that {@code model} gave for it, if it had one. */
    record Closed(DayCurve curve, @Nullable StoredModel model, List<Published> forecasts) {}

    /** One bar's prices, and the row for it of each of the model's methods, in their order. */
    record Published(DaySoFar seen, List<double[]> rows) {}

    /** There is no model while history is short. */
    record Result(
            Map<Method, UpdateLosses> scores,
            @Nullable LambdaLosses lambdaLosses,
            @Nullable Model model) {}

    int usableDays() {
        return Math.min(usable.size(), settings.historyDays());
    }

    Result run() {
        History all = History.of(
                usable.stream().map(DayCurve::day).toList(),
                usable.stream().map(DayCurve::returns).toList());
        LambdaLosses todays = lambdaLosses(all);
        List<LambdaLosses> losses = new ArrayList<>(pastLosses);
        if (todays != null) {
            losses.add(todays);
        }
        Model model = all.size() < settings.minDays()
                ? null
                : Model.fit(
                        settings,
                        symbol,
                        next.day(),
                        latest(all, all.size()),
                        Lambdas.choose(
                                losses.subList(Math.max(0, losses.size() - settings.lambdaDays()), losses.size())),
                        Math.min(next.points(), next.regularPoints()));
        return new Result(scores(), todays, model);
    }

    private @Nullable LambdaLosses lambdaLosses(History all) {
        int before = all.size() - 1;
        if (closed == null
                || !settings.usesLambdas()
                || before < settings.minDays()
                || !all.dates().get(before).equals(closed.curve().day())) {
            return null;
        }
        return LambdaLosses.of(settings, symbol, closed.curve().day(), latest(all, before), all.curve(before));
    }

    private History latest(History all, int end) {
        return all.slice(Math.max(0, end - settings.historyDays()), end);
    }

    /** A day-ahead method is scored at each bar too, on what is left of its forecast, so that the methods compare. */
    private Map<Method, UpdateLosses> scores() {
        StoredModel model = closed == null ? null : closed.model();
        if (closed == null || model == null) {
            return Map.of();
        }
        List<Method> methods = model.methods();
        Map<Method, List<UpdateLosses>> byMethod = new LinkedHashMap<>();
        for (Published bar : closed.forecasts()) {
            double[] observed = bar.seen().returns();
            double[] actual = bar.seen().outcome(closed.curve());
            if (actual.length > observed.length) {
                for (int i = 0; i < methods.size(); i++) {
                    Prediction prediction =
                            model.update(methods.get(i), bar.rows().get(i), observed);
                    byMethod.computeIfAbsent(methods.get(i), first -> new ArrayList<>())
                            .add(UpdateLosses.of(prediction, actual, observed.length));
                }
            }
        }
        Map<Method, UpdateLosses> means = new LinkedHashMap<>();
        byMethod.forEach((method, losses) -> means.put(method, UpdateLosses.mean(losses)));
        return means;
    }
}
