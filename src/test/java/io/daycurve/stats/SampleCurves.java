package io.daycurve.stats;

import io.daycurve.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Day curves for tests and benchmarks of the arithmetic, made without the tick pipeline. One array per day. */
public final class SampleCurves {
    private SampleCurves() {}

    /** The complete days of one of the shared price files. */
    public static double[][] shared(String name) {
        return read(SharedData.path("data/prices/" + name));
    }

    /** The days of a {@code timestamp,symbol,price} file that have every time of day that most days have. */
    public static double[][] read(Path file) {
        Map<String, Map<String, Double>> prices = new TreeMap<>();
        try (Stream<String> lines = Files.lines(file)) {
            lines.skip(1)
                    .forEach(line -> prices.computeIfAbsent(line.substring(0, 10), date -> new TreeMap<>())
                            .put(line.substring(11, 16), Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, Long> daysWith = prices.values().stream()
                .flatMap(day -> day.keySet().stream())
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()));
        List<String> grid = daysWith.keySet().stream()
                .filter(time -> 2 * daysWith.get(time) > prices.size())
                .sorted()
                .toList();
        return prices.values().stream()
                .filter(day -> day.keySet().containsAll(grid))
                .map(day -> grid.stream()
                        .skip(1)
                        .mapToDouble(
                                time -> 100 * (StrictMath.log(day.get(time)) - StrictMath.log(day.get(grid.get(0)))))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Simulated random walks, busier at the open and the close, whose volatility wanders from day to day. */
    public static double[][] walks(int days, int points, long seed) {
        Random random = new Random(seed);
        double[][] curves = new double[days][points];
        double logVolatility = 0;
        for (double[] curve : curves) {
            logVolatility = 0.9 * logVolatility + 0.15 * random.nextGaussian();
            double value = 0;
            for (int time = 0; time < points; time++) {
                double fromNoon = (time + 0.5) / points - 0.5;
                double size = StrictMath.exp(logVolatility) * (0.6 + 3 * fromNoon * fromNoon) / Math.sqrt(points);
                value += size * random.nextGaussian();
                curve[time] = value;
            }
        }
        return curves;
    }

    /** Simulated curves of two sine shapes plus noise, whose scores follow a VAR(1) with roots 0.8 and -0.5. */
    public static double[][] dependent(int days, int points, long seed) {
        Random random = new Random(seed);
        double[][] curves = new double[days][points];
        double first = 0;
        double second = 0;
        for (int day = -50; day < days; day++) {
            first = 0.8 * first + 0.2 * second + random.nextGaussian();
            second = -0.5 * second + 0.7 * random.nextGaussian();
            for (int time = 0; day >= 0 && time < points; time++) {
                double angle = Math.PI * (time + 1) / (2 * points);
                curves[day][time] = first * StrictMath.sin(angle)
                        + second * StrictMath.sin(3 * angle)
                        + 0.1 * random.nextGaussian();
            }
        }
        return curves;
    }
}
