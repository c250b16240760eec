package io.daycurve.embedded;

import io.daycurve.BadInputException;
import io.daycurve.FailureException;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The one address that the local servers listen on. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    @SuppressWarnings("AddressSelection") // A literal has one address, and getLoopbackAddress() may be IPv6.
    static InetSocketAddress address(String server, int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException(
                    "The %s cannot use port %d. Give a port from 1 to 65535, or 0 for any.".formatted(server, port));
        }
        return new InetSocketAddress(HOST, port);
    }

    static FailureException cannotListen(String server, String flag, int port, IOException cause) {
        return new FailureException(
                "The %s cannot listen on %s:%d (%s). Stop whatever uses that port, or choose another with %s."
                        .formatted(server, HOST, port, cause.getMessage(), flag),
                cause);
    }
}
