package io.daycurve.stats;

import io.daycurve.BadInputException;
import java.util.Locale;

/** A forecast of tomorrow's whole curve that the sieve bootstrap can refit. */
public enum Predictor {
    /** The mean plus the components times the VAR's forecast of their scores. */
    TS,
    /** A functional AR(1), with the covariance inverted on its K leading components. */
    FAR1;

    /** Reads {@code ts} or {@code far1}, in any letter case. */
    public static Predictor parse(String text) {
        for (Predictor predictor : values()) {
            if (predictor.name().equalsIgnoreCase(text.strip())) {
                return predictor;
            }
        }
        throw new BadInputException("--sieve-predictor '" + text + "' is not known: give ts or far1");
    }

    double[] forecast(Components components, int order) {
        return switch (this) {
            case TS ->
                components.curve(Autoregression.stable(components.scores, order).next(components.scores));
            case FAR1 -> components.far1Forecast();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
