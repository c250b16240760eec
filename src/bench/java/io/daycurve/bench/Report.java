package io.daycurve.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** Prints figures as they come, and each target as a ratio to its baseline from the same run. */
final class Report {
    private static final int MOST_LISTED = 30;

    private final PrintStream out;

    Report(PrintStream out) {
        this.out = out;
    }

    void heading(String text) {
        out.println("\n## " + text);
    }

    void figure(String name, List<Double> samples) {
        out.println(name + ": "
                + (samples.size() <= MOST_LISTED
                        ? samples.stream().map(Report::round).collect(Collectors.joining(", "))
                        : "median " + round(quantile(samples, 0.5)) + ", p99 " + round(quantile(samples, 0.99))
                                + ", most " + round(quantile(samples, 1)) + " (" + samples.size() + " samples)"));
    }

    void atMost(String name, double ours, double baseline, double ratio) {
        target(name, ours, baseline, "at most " + round(ratio), ours <= ratio * baseline);
    }

    void atLeast(String name, double ours, double baseline, double ratio) {
        target(name, ours, baseline, "at least " + round(ratio), ours >= ratio * baseline);
    }

    private void target(String name, double ours, double baseline, String wanted, boolean met) {
        out.println((met ? "MET    " : "MISSED ") + name + ": " + round(ours) + " against " + round(baseline)
                + ", a ratio of " + round(ours / baseline) + " (target: " + wanted + ")");
    }

    /** The smallest sample with that share of them at or below it. */
    static double quantile(List<Double> samples, double share) {
        return samples.stream().sorted().toList().get((int) Math.ceil(share * samples.size()) - 1);
    }

    private static String round(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
