package io.daycurve.bench;

import io.daycurve.forecast.Days;
import io.daycurve.forecast.History;
import io.daycurve.forecast.LambdaLosses;
import io.daycurve.forecast.Lambdas;
import io.daycurve.forecast.Method;
import io.daycurve.forecast.Methods;
import io.daycurve.forecast.Model;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.forecast.Prediction;
import io.daycurve.stats.Draws;
import io.daycurve.stats.Predictor;
import io.daycurve.stats.SampleCurves;
import io.daycurve.stats.SeededRandom;
import io.daycurve.stats.Sieve;
import io.daycurve.stats.TimeSeriesModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The arithmetic on one thread, with 250 days of history and the default settings. The curves are simulated, unless the
 * system property {@code daycurve.bench.file} names a {@code timestamp,symbol,price} file, which then serves the 78-point
 * case.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmarks {
    private static final ModelSettings SETTINGS = ModelSettings.defaults();
    private static final int DAYS = SETTINGS.historyDays();
    private static final Method PLS = Methods.named("pls");

    @Param({"78", "390"})
    public int points;

    private double[] today;
    private History history;
    private History nextHistory;
    private List<LambdaLosses> losses;
    private Model model;
    private double[] shared;
    private double[] row;
    private double[] morning;

    @Setup
    public void fitLastNightsModel() {
        double[][] curves = curves();
        today = curves[DAYS];
        history = Days.before(DAYS, curves);
        nextHistory = Days.before(DAYS + 1, curves).slice(1, DAYS + 1);
        losses = new ArrayList<>();
        for (int day = DAYS - SETTINGS.lambdaDays(); day < DAYS; day++) {
            losses.add(LambdaLosses.of(Days.training(SETTINGS, curves, day), curves[day]));
        }
        model = Model.fit(SETTINGS, Days.SYMBOL, Days.date(DAYS), history, Lambdas.choose(losses));
        morning = Arrays.copyOf(today, points / 2);
        shared = model.table(PLS).shared();
        row = model.table(PLS).row(morning.length);
    }

    private double[][] curves() {
        String file = System.getProperty("daycurve.bench.file", "");
        if (file.isEmpty() || points != 78) {
            return SampleCurves.walks(DAYS + 1, points, 1);
        }
        double[][] curves = SampleCurves.read(Path.of(file));
        if (curves.length <= DAYS || curves[0].length != points) {
            throw new IllegalArgumentException(file + " needs " + (DAYS + 1) + " whole days of " + points + " points");
        }
        return curves;
    }

    /** The point forecast and both intervals at midday, from the stored arrays. */
    @Benchmark
    public Prediction plsUpdate() {
        return PLS.update(shared, row, morning);
    }

    /** From a fitted TS model to the bootstrap errors: the pseudo-series, and FAR(1) refitted to each. */
    @Benchmark
    public Map<Predictor, double[][]> sieveFar1() {
        TimeSeriesModel fitted = model.timeSeries();
        SeededRandom random = SeededRandom.of(SETTINGS.seed());
        return Sieve.of(fitted, SETTINGS.bootstrap(), random)
                .errors(Set.of(Predictor.FAR1), Draws.of(fitted, SETTINGS.bootstrap(), random));
    }

    /** A close: scoring the day's forecasts, the day's lambda losses, choosing lambdas, and tomorrow's model. */
    @Benchmark
    public Model nightly(Blackhole scores) {
        for (Method method : SETTINGS.enabledMethods()) {
            scores.consume(Days.score(model, method, today));
        }
        List<LambdaLosses> latest = new ArrayList<>(losses.subList(1, losses.size()));
        latest.add(LambdaLosses.of(SETTINGS, Days.SYMBOL, Days.date(DAYS), history, today));
        return Model.fit(SETTINGS, Days.SYMBOL, Days.date(DAYS + 1), nextHistory, Lambdas.choose(latest));
    }
}
