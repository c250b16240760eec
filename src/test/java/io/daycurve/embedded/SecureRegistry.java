package io.daycurve.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLParameters;

/** A local registry behind TLS, which lets in one user, one bearer token, or a client with the server's certificate. */
public final class SecureRegistry implements AutoCloseable {
    public static final String USER_INFO = "daycurve:basic-p@ss+4711";
    public static final String TOKEN = "bearer-token-4711";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final TestCertificate certificate;
    private final LocalRegistry registry;
    private final HttpsServer server;
    private final boolean mutual;

    private SecureRegistry(Path dir, TestCertificate certificate, boolean mutual)
            throws IOException, GeneralSecurityException {
        this.certificate = certificate;
        this.mutual = mutual;
        this.registry = LocalRegistry.start(dir, 0);
        this.server = HttpsServer.create(Loopback.address("secure registry", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.context()) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters ssl = getSSLContext().getDefaultSSLParameters();
                ssl.setNeedClientAuth(mutual);
                parameters.setSSLParameters(ssl);
            }
        });
    }

    /** Wants {@link #USER_INFO} or {@link #TOKEN}. */
    public static SecureRegistry start(Path dir, TestCertificate certificate)
            throws IOException, GeneralSecurityException {
        return new SecureRegistry(dir, certificate, false).listen();
    }

    /** Wants the client to present the certificate, and no password. */
    public static SecureRegistry startMutual(Path dir, TestCertificate certificate)
            throws IOException, GeneralSecurityException {
        return new SecureRegistry(dir, certificate, true).listen();
    }

    private SecureRegistry listen() {
        server.createContext("/", this::serve);
        server.start();
        return this;
    }

    public String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The URL and the trust store, without credentials. The map is the caller's own. */
    public Map<String, String> clientProperties() {
        Map<String, String> properties = new HashMap<>(certificate.trustSettings("schema.registry."));
        properties.put("schema.registry.url", url());
        return properties;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            String given = exchange.getRequestHeaders().getFirst("Authorization");
            String basic = "Basic " + Base64.getEncoder().encodeToString(USER_INFO.getBytes(UTF_8));
            if (!mutual && !basic.equals(given) && !("Bearer " + TOKEN).equals(given)) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"registry\"");
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            HttpResponse<byte[]> answer = client.send(
                    HttpRequest.newBuilder(URI.create(registry.url() + exchange.getRequestURI()))
                            .header("Content-Type", "application/json")
                            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body))
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
            exchange.getResponseBody().write(answer.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        registry.close();
    }
}
