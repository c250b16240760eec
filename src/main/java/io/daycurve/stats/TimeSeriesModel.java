package io.daycurve.stats;

/** The paper's TS method: principal components of the curves, and a VAR on their scores. */
public final class TimeSeriesModel {
    private final Fpca fpca;
    private final Autoregression autoregression;
    private final double[] nextScores;

    /** The VAR's centred innovations, one series per component: what the bootstrap draws scores from. */
    final double[][] shocks;

    /** The centred residuals, one array per grid time: what the bootstrap draws the rest of a curve from. */
    final double[][] residualsByTime;

    private TimeSeriesModel(Fpca fpca) {
        double[][] scores = fpca.leading.scores;
        this.fpca = fpca;
        this.autoregression = Autoregression.select(scores);
        this.nextScores = autoregression.next(scores);
        this.shocks = Vectors.centred(autoregression.innovations(scores));
        this.residualsByTime = Vectors.centred(fpca.residualsByTime());
    }

    public static TimeSeriesModel of(Fpca fpca) {
        return new TimeSeriesModel(fpca);
    }

    public Fpca fpca() {
        return fpca;
    }

    public Autoregression autoregression() {
        return autoregression;
    }

    /** The VAR's forecast of tomorrow's scores. */
    public double[] nextScores() {
        return nextScores.clone();
    }

    /** Tomorrow's curve by the given predictor. */
    public double[] forecast(Predictor predictor) {
        return predictor.forecast(fpca.leading, autoregression.order());
    }
}
