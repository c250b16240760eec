package io.daycurve.web;

import static io.daycurve.web.Client.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers whose service has not started yet. */
class WebServerTest {
    private static final String TOKEN = "with:a-colon";

    private static WebServer open;
    private static WebServer locked;
    private static Client visitor;
    private static Client stranger;

    @BeforeAll
    static void listen() {
        open = WebServer.start(new HttpSettings("127.0.0.1", 0, null, "desk.test"));
        locked = WebServer.start(new HttpSettings("127.0.0.1", 0, TOKEN, null));
        visitor = new Client(open.url(), null);
        stranger = new Client(locked.url(), null);
    }

    @AfterAll
    static void stop() {
        open.close();
        locked.close();
    }

    @ParameterizedTest
    @CsvSource({"healthz,200", "health,200", "readyz,503", "ready,503"})
    void aStartingServiceIsAliveButNotReadyAndSaysSoWithoutAToken(String path, int status) {
        assertThat(stranger.get(path).statusCode()).isEqualTo(status);
        assertThat(stranger.send("HEAD", path).statusCode()).isEqualTo(status);
    }

    @Test
    void aQuestionBeforeTheStartIsToBeAskedAgain() {
        HttpResponse<String> response = visitor.get("api/symbols");
        assertThat(refusal(response, 503)).contains("starting");
        assertThat(response.headers().firstValue("Retry-After")).hasValue("1");
        assertThat(visitor.get("metrics").body()).contains("daycurve_ready 0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "main.js", "metrics", "api/symbols", "api/events", "nowhere"})
    void allElseNeedsTheToken(String path) {
        assertThat(refusal(stranger.get(path), 401)).doesNotContain(TOKEN);
        assertThat(new Client(locked.url(), TOKEN).get(path).statusCode()).isNotEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer", "Bearer with", "Bearer with:a-colon2", "Basic ???", "Basic Og==", TOKEN})
    void aWrongOrMalformedTokenIsRefused(String authorization) {
        assertThat(refusal(stranger.get("metrics", "Authorization", authorization), 401))
                .contains("missing or wrong");
    }

    @Test
    void aBrowserSignsInWithTheTokenAsItsPassword() {
        assertThat(stranger.get("").headers().allValues("WWW-Authenticate")).anyMatch(way -> way.startsWith("Basic "));
        String pair = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));
        assertThat(stranger.get("", "Authorization", "Basic " + pair).statusCode())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9000,200",
        "127.0.0.1,200",
        "[::1]:8080,200",
        "desk.test,200",
        "other.test,403",
        "localhost.other.test,403",
        "127.0.0.1.other.test,403"
    })
    void withoutATokenOnlyItsOwnNamesAreServed(String host, int status) throws IOException {
        assertThat(raw("GET / HTTP/1.0\r\nHost: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "DELETE", "PATCH", "OPTIONS", "TRACE", "PROPFIND"})
    void onlyReadingIsAllowed(String method) {
        HttpResponse<String> response = visitor.send(method, "api/symbols");
        assertThat(refusal(response, 405)).contains("only reads");
        assertThat(response.headers().firstValue("Allow")).hasValue("GET, HEAD");
    }

    @ParameterizedTest
    @CsvSource({"'',text/html", "main.js,text/javascript", "uplot.js,text/javascript", "uplot.css,text/css"})
    void thePageIsServedUnderAPolicyThatAllowsNoOutsideRequest(String path, String type) {
        HttpResponse<String> response = visitor.get(path);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(response.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe", "http", "*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/missing.js", "/logback.xml", "/page/../../Api.class", "/%2e%2e/Api.class", "/%zz"})
    void noOtherFileIsServed(String path) throws IOException {
        assertThat(raw("GET " + path + " HTTP/1.0"))
                .containsPattern("^HTTP/1.1 40[04]")
                .contains("application/json", "\"message\"");
    }

    /** For what the JDK's client will not send. */
    private static String raw(String head) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(open.url()).getPort())) {
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
