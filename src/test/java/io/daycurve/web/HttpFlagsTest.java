package io.daycurve.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpFlagsTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--http-host=0.0.0.0, DAYCURVE_HTTP_TOKEN",
        "--http-host=::, DAYCURVE_HTTP_TOKEN",
        "--http-port=65536, is not a port",
        "--http-token=, printable ASCII",
        "--http-token=two secret words, printable ASCII",
        "--http-advertise=http://desk.test, HOST:PORT",
        "--http-advertise=desk.test:0, HOST:PORT"
    })
    void aWrongFlagIsOneLineBeforeAnythingStarts(String flag, String remedy) {
        assertThat(run(Map.of(), "run", "--data-dir=" + folder, flag)).isEqualTo(2);
        assertThat(said.toString()).hasLineCount(1).contains(remedy).doesNotContain("secret");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aBusyPortIsOneLineBeforeTheBrokerStarts() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(run(Map.of(), "run", "--data-dir=" + folder, "--http-port=" + busy.getLocalPort()))
                    .isOne();
            assertThat(said.toString()).hasLineCount(1).contains("port " + busy.getLocalPort(), "--http-port");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void helpDoesNotShowTheToken() {
        assertThat(run(Map.of("DAYCURVE_HTTP_TOKEN", "hush-hush"), "run", "--help"))
                .isZero();
        assertThat(said.toString()).contains("--http-token").doesNotContain("hush-hush");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,, 127.0.0.1:8080",
        "::1,, [0:0:0:0:0:0:0:1]:8080",
        "0.0.0.0, desk.test, desk.test:8080",
        "0.0.0.0, desk.test:9000, desk.test:9000"
    })
    void otherInstancesAreToldWhereToAsk(String host, String advertise, String expected) {
        assertThat(new HttpSettings(host, 0, "token", advertise).advertised(8080))
                .isEqualTo(expected);
    }

    private int run(Map<String, String> environment, String... args) {
        return Main.run(environment, new PrintWriter(said), new PrintWriter(said), args);
    }
}
