package io.daycurve.forecast;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gives plain curves the dates and the symbol that a model asks for. */
public final class Days {
    public static final String SYMBOL = "XAO";
    static final ModelSettings ALL_METHODS = ModelSettings.defaults()
            .withMethods(Methods.all().stream().map(Method::name).toList());
    static final Lambdas UNSCORED = Lambdas.choose(List.of());

    private Days() {}

    public static LocalDate date(int day) {
        return LocalDate.of(2024, 1, 1).plusDays(day);
    }

    /** The curves before this day. */
    public static History before(int day, double[][] curves) {
        return History.of(
                IntStream.range(0, day).mapToObj(Days::date).toList(),
                Arrays.asList(curves).subList(0, day));
    }

    public static Training training(ModelSettings settings, double[][] curves, int day) {
        return Training.of(settings, SYMBOL, date(day), before(day, curves));
    }

    static Model model(ModelSettings settings, double[][] curves, int day) {
        return Model.fit(settings, SYMBOL, date(day), before(day, curves), UNSCORED);
    }

    static Prediction update(Model model, String method, double[] curve, int seen) {
        return model.update(Methods.named(method), Arrays.copyOf(curve, seen));
    }

    /** The mean over one day's updates. */
    public static UpdateLosses score(Model model, Method method, double[] curve) {
        return UpdateLosses.mean(IntStream.range(1, curve.length)
                .mapToObj(seen -> UpdateLosses.of(model.update(method, Arrays.copyOf(curve, seen)), curve, seen))
                .toList());
    }
}
