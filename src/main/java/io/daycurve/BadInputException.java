package io.daycurve;

/**
 * The user asked for something that cannot be meant: a wrong flag, setting or file. The message is one line that names
 * the cause and the remedy; the command line prints it without a stack trace and exits with 2.
 */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
