package io.daycurve.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.daycurve.FailureException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A schema registry in this process that speaks Confluent's REST API, for Avro schemas. It keeps them in a folder,
 * across restarts and crashes. It has no authentication, and so listens on 127.0.0.1 only.
 */
public final class LocalRegistry implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalRegistry.class);
    private static final String NAME = "local schema registry";
    private static final int MAX_REQUEST_BYTES = 1 << 20;
    private static final int THREADS = 8;
    private static final ObjectMapper JSON = new ObjectMapper();

    static {
        // The JDK's server sends head and body apart, so Nagle's algorithm would add 40 ms to every answer.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        // In seconds. Without it, a client that stalls in mid-request holds a thread for good.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    }

    private final DataFolder folder;
    private final RegistryRoutes routes;
    private final HttpServer server;
    private final int port;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "local-registry");
        thread.setDaemon(true);
        return thread;
    });

    private LocalRegistry(DataFolder folder, int port) {
        this.folder = folder;
        this.routes = new RegistryRoutes(new SchemaCatalog(folder));
        try {
            this.server = HttpServer.create(Loopback.address(NAME, port), 0);
        } catch (IOException e) {
            throw Loopback.cannotListen(NAME, "--registry-port", port, e);
        }
        this.port = server.getAddress().getPort();
    }

    /**
     * Starts a registry on 127.0.0.1.
     *
     * @param port the port, or 0 for any free one
     * @throws FailureException if the port is busy, or the folder is unwritable, in use or damaged
     */
    public static LocalRegistry start(Path dir, int port) {
        DataFolder folder = DataFolder.claim(dir);
        try {
            LocalRegistry registry = new LocalRegistry(folder, port);
            registry.server.createContext("/", registry::serve);
            registry.server.setExecutor(registry.threads);
            registry.server.start();
            return registry;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** The value for a client's {@code schema.registry.url}, such as {@code http://127.0.0.1:8081}. */
    public String url() {
        return "http://" + Loopback.HOST + ":" + port;
    }

    /** The port that clients connect to. */
    public int port() {
        return port;
    }

    /** Stops the registry and frees its port and folder. A second call does nothing. */
    @Override
    public synchronized void close() {
        if (threads.isShutdown()) {
            return;
        }
        server.stop(0);
        threads.shutdown();
        try (folder) {
            // A registration under way must reach the disk before the folder can have another owner.
            if (!threads.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.warn("The local schema registry stopped with a request unfinished.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                reply(exchange, 200, routes.answer(exchange.getRequestMethod(), path(exchange), body(exchange)));
            } catch (RegistryError e) {
                refuse(exchange, e);
            } catch (RuntimeException e) {
                LOG.error("The local schema registry could not answer a request: {}", e.toString());
                refuse(exchange, new RegistryError(RegistryError.STORE_FAILED, String.valueOf(e.getMessage())));
            }
        }
    }

    private static List<String> path(HttpExchange exchange) {
        return Arrays.stream(exchange.getRequestURI().getRawPath().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        byte[] bytes = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
        if (bytes.length > MAX_REQUEST_BYTES) {
            throw new RegistryError(
                    RegistryError.TOO_LARGE, "A request may hold at most %d bytes.".formatted(MAX_REQUEST_BYTES));
        }
        if (bytes.length == 0) {
            return JSON.missingNode();
        }
        // A web page can post forms and plain text to loopback unasked, but not these types.
        String type = String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"));
        if (!type.toLowerCase(Locale.ROOT).matches("application/([\\w.]+\\+)?(json|octet-stream)\\s*(;.*)?")) {
            throw new RegistryError(RegistryError.WRONG_MEDIA_TYPE, "Send the body as Content-Type: application/json.");
        }
        try {
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            throw new RegistryError(RegistryError.BAD_REQUEST, "The body is not JSON: " + e.getOriginalMessage());
        }
    }

    private static void refuse(HttpExchange exchange, RegistryError error) throws IOException {
        reply(exchange, error.status(), Map.of("error_code", error.code(), "message", error.getMessage()));
    }

    private static void reply(HttpExchange exchange, int status, Object value) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        byte[] bytes = JSON.writeValueAsBytes(value);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
