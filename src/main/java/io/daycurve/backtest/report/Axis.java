package io.daycurve.backtest.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** One side of a chart: its label, the values at its two ends and the marks between them. */
record Axis(String label, double from, double to, List<Mark> marks) {
    private static final int MOST_STEPS = 6;

    record Mark(double at, String text) {}

    /** Covers every finite value, out to round numbers. */
    static Axis spanning(String label, List<double[]> series) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double[] values : series) {
            for (double value : values) {
                if (Double.isFinite(value)) {
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
            }
        }
        return least > most ? between(label, 0, 1) : between(label, least, most);
    }

    static Axis between(String label, double least, double most) {
        if (most - least <= 1e-9 * Math.max(1e-3, Math.abs(most))) {
            double room = Math.max(1, Math.abs(most) / 10);
            return between(label, least - room, most + room);
        }
        double step = roundUp((most - least) / MOST_STEPS);
        long first = (long) Math.floor(least / step + 1e-9);
        long last = (long) Math.ceil(most / step - 1e-9);
        List<Mark> marks = new ArrayList<>();
        for (long i = first; i <= last; i++) {
            marks.add(new Mark(i * step, number(i * step)));
        }
        return new Axis(label, first * step, last * step, marks);
    }

    /** Whole positions from {@code first} to {@code last}, of which at most {@code mostMarks} are named. */
    static Axis ofPositions(String label, int first, int last, int mostMarks, IntFunction<String> name) {
        int stride = Math.max(1, Math.floorDiv(last - first, mostMarks) + 1);
        List<Mark> marks = new ArrayList<>();
        for (int at = first; at <= last; at += stride) {
            marks.add(new Mark(at, name.apply(at)));
        }
        return first == last ? new Axis(label, first - 1, last + 1, marks) : new Axis(label, first, last, marks);
    }

    /** The least of 1, 2 or 5 times a power of ten that is no smaller than the value. */
    static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double digit = value / power;
        return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    }

    static String number(double value) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
        String plain = rounded.toPlainString();
        return (plain.length() <= 8 ? plain : rounded.toString()).replace('-', '−');
    }

    /** 0 at {@code from} and 1 at {@code to}. */
    double share(double value) {
        return (value - from) / (to - from);
    }
}
