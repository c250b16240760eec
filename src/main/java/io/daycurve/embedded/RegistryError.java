package io.daycurve.embedded;

/** A refusal in Confluent's terms. The first three digits of its code are the HTTP status. */
final class RegistryError extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int NO_SUCH_ROUTE = 404;
    static final int TOO_LARGE = 413;
    static final int WRONG_MEDIA_TYPE = 415;
    static final int NO_SUCH_SUBJECT = 40401;
    static final int NO_SUCH_VERSION = 40402;
    static final int NO_SUCH_SCHEMA = 40403;
    static final int INCOMPATIBLE = 40901;
    static final int INVALID_SCHEMA = 42201;
    static final int INVALID_VERSION = 42202;
    static final int INVALID_COMPATIBILITY = 42203;
    static final int INVALID_SUBJECT = 42208;
    static final int STORE_FAILED = 50001;

    private static final long serialVersionUID = 1L;

    private final int code;

    RegistryError(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    int code() {
        return code;
    }

    int status() {
        return code < 1000 ? code : code / 100;
    }
}
