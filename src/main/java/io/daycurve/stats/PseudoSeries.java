package io.daycurve.stats;

import java.util.Arrays;

/**
 * One resampled history: day t is the mean, plus the components times new scores, plus the residual of day {@code
 * residualDays[t]}. The curves are never written out; products go through the model's own components and residuals,
 * which stay in the processor's cache from one pseudo-series to the next.
 */
final class PseudoSeries implements Deviations {
    /** A millionth of a bootstrap error is far below the bootstrap's own noise. */
    private static final double TOLERANCE = 1e-6;

    final double[][] scores;
    final int[] residualDays;
    private final TimeSeriesModel model;
    private final double[][] basis;
    private final double[][] residualsByDay;
    private final double[] mean;

    PseudoSeries(TimeSeriesModel model, double[][] residualsByDay, double[][] scores, int[] residualDays) {
        this.model = model;
        this.basis = model.fpca().leading.basis;
        this.residualsByDay = residualsByDay;
        this.scores = scores;
        this.residualDays = residualDays;
        double[] equalWeights = new double[residualDays.length];
        Arrays.fill(equalWeights, 1.0 / residualDays.length);
        this.mean = sumOfDays(equalWeights);
        Vectors.add(mean, 1, model.fpca().leading.deviations.mean());
    }

    /** This series' own components, as many as the model's, which are the first guess. */
    Components refit() {
        Deviations curves = model.fpca().isRobust() ? CentredCurves.of(byTime(), true) : this;
        double[] guess = new double[mean.length];
        for (double[] component : basis) {
            Vectors.add(guess, 1, component);
        }
        return new Components(curves, new Spectrum(curves, guess).vectors(basis.length, TOLERANCE));
    }

    /** The curves written out, one array per grid time. */
    double[][] byTime() {
        double[] modelMean = model.fpca().mean();
        double[][] curves = new double[mean.length][];
        for (int time = 0; time < curves.length; time++) {
            curves[time] = Vectors.plus(Vectors.pick(model.residualsByTime[time], residualDays), modelMean[time]);
            Vectors.add(curves[time], Vectors.column(basis, time), scores);
        }
        return curves;
    }

    @Override
    public int days() {
        return residualDays.length;
    }

    @Override
    public double[] mean() {
        return mean;
    }

    @Override
    public double[] project(double[] curve) {
        double[] products = Vectors.pick(Vectors.combine(curve, model.residualsByTime), residualDays);
        Vectors.add(products, Vectors.dots(curve, basis), scores);
        return Vectors.plus(products, -Vectors.mean(products));
    }

    @Override
    public double[] blend(double[] dayWeights) {
        return sumOfDays(Vectors.plus(dayWeights, -Vectors.mean(dayWeights)));
    }

    /** For each real day, the total weight of the days that drew its residual. */
    double[] byResidual(double[] dayWeights) {
        double[] totals = new double[residualDays.length];
        for (int day = 0; day < totals.length; day++) {
            totals[residualDays[day]] += dayWeights[day];
        }
        return totals;
    }

    private double[] sumOfDays(double[] dayWeights) {
        double[] sum = Vectors.combine(byResidual(dayWeights), residualsByDay);
        Vectors.add(sum, Vectors.dots(dayWeights, scores), basis);
        return sum;
    }
}
