package io.daycurve.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.daycurve.streams.query.QueryException;
import io.daycurve.streams.query.Subscription;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscription as server-sent events. It runs on the request's thread, which is all that a stalled client holds. */
final class EventStream {
    private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);

    /** Only a write finds out that a client has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    private EventStream() {}

    static void describe(Context request) {
        // The second header tells nginx not to hold events back.
        request.contentType("text/event-stream").header("X-Accel-Buffering", "no");
    }

    static void send(Subscription events, Context request) {
        describe(request);
        try {
            // Not Javalin's stream, which would compress, and so hold back, what is written.
            relay(events, request.res().getOutputStream());
        } catch (IOException e) {
            LOG.debug("A client of the event stream has gone: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void relay(Subscription events, OutputStream out) throws IOException, InterruptedException {
        out.write("retry: 1000\n\n".getBytes(UTF_8));
        try {
            while (true) {
                if (!events.hasBacklog()) {
                    out.flush();
                }
                Optional<Subscription.Event> next = events.next(HEARTBEAT);
                out.write(next.map(event -> frame(event.type().label(), event.json()))
                        .orElse(":\n\n")
                        .getBytes(UTF_8));
            }
        } catch (QueryException e) {
            String problem = Replies.problem(HttpStatus.SERVICE_UNAVAILABLE.getCode(), String.valueOf(e.getMessage()));
            out.write(frame("end", problem.strip()).getBytes(UTF_8));
            out.flush();
        }
    }

    private static String frame(String type, String json) {
        return "event: " + type + "\ndata: " + json + "\n\n";
    }
}
