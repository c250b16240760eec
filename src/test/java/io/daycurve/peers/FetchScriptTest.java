package io.daycurve.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The downloads of {@code .ci/fetch.sh}, against stand-ins for the package clients. */
class FetchScriptTest {
    private static final String DROPPED = "[ERROR] Could not transfer artifact a:b:jar:1: Connection reset";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"npm, node_packages ., 3", "apt-get, debian_packages absent-package, 4", "mvn, maven verify, 3"})
    void outlastsDroppedConnections(String client, String call, int runs) throws IOException {
        assertThat(run(call, client, 2, DROPPED)).isZero();
        assertThat(runs()).hasSize(runs);
    }

    @ParameterizedTest
    @CsvSource({"npm, node_packages .", "apt-get, debian_packages absent-package", "mvn, maven verify"})
    void failsWhenTheNetworkStaysAway(String client, String call) throws IOException {
        assertThat(run(call, client, 99, DROPPED)).isEqualTo(7);
        assertThat(runs()).hasSize(5);
    }

    @Test
    void neverRunsFailedTestsAgain() throws IOException {
        assertThat(run("maven verify", "mvn", 1, "[ERROR] There are test failures"))
                .isEqualTo(7);
        assertThat(runs()).containsExactly("-B -ntp verify");
    }

    private int run(String call, String client, int failures, String message) throws IOException {
        Path standIn = Files.writeString(folder.resolve(client), """
                #!/bin/sh
                echo "$*" >>runs
                [ "$(wc -l <runs)" -gt %d ] || { echo '%s'; exit 7; }
                """.formatted(failures, message));
        Files.setPosixFilePermissions(standIn, PosixFilePermissions.fromString("rwx------"));
        String script = Checkout.path(".ci/fetch.sh").toString();
        try (Launched shell = Launched.command(
                folder,
                Map.of("PATH", folder + ":" + System.getenv("PATH"), "CI_PAUSE", "0"),
                List.of("bash", "-euo", "pipefail", "-c", "source \"$0\"; " + call, script))) {
            return shell.awaitExit();
        }
    }

    private List<String> runs() throws IOException {
        return Files.readAllLines(folder.resolve("runs"));
    }
}
