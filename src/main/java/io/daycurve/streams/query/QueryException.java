package io.daycurve.streams.query;

/** A sound question that has no answer. The message is one line for whoever asked. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean passing;

    private QueryException(String message, boolean passing) {
        super(message);
        this.passing = passing;
    }

    public static QueryException notFound(String message) {
        return new QueryException(message, false);
    }

    public static QueryException unavailable(String cause) {
        return new QueryException(cause + "; try again shortly", true);
    }

    static QueryException restoring() {
        return unavailable("the stores are being restored, or are moving between instances");
    }

    /** Whether the thing may well exist, but cannot be read just now. */
    public boolean isPassing() {
        return passing;
    }
}
