package io.daycurve;

/**
 * A sound request could not be carried out, for a reason the user can mend: a busy port, an unreachable broker, too
 * little history. The message is one line that names the cause and the remedy; the command line prints it without a
 * stack trace and exits with 1.
 */
public class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
