package io.daycurve.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.ClassArchive;
import io.daycurve.FailureException;
import io.daycurve.avro.Tick;
import io.daycurve.wire.AvroSerde;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class LocalClusterIT {
    private static final Tick FIRST = new Tick("XAO", Instant.parse("2024-08-27T00:05:00Z"), 8301.5);
    private static final Tick SECOND = new Tick("XAO", Instant.parse("2024-08-27T00:10:00Z"), 8302.25);

    @TempDir
    Path dir;

    @Test
    void recordsAndSchemasOutliveAKillAndACleanStop() throws Exception {
        Process child = child("hold");
        int brokerPort;
        try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
            brokerPort = Integer.parseInt(out.readLine().replace("127.0.0.1:", ""));
            assertThatThrownBy(() -> LocalCluster.start(dir.resolve("data"), 0, 0))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContainingAll("in use", "--data-dir");
        } finally {
            child.destroyForcibly().waitFor();
        }

        try (LocalCluster cluster = LocalCluster.start(dir.resolve("data"), brokerPort, 0)) {
            assertThat(read(cluster, 1)).containsExactly(FIRST);
            Topics.sendInTransaction(client(cluster), "ticks", serde(cluster).serialize("ticks", SECOND));
        }
        try (LocalCluster cluster = LocalCluster.start(dir.resolve("data"), brokerPort, 0)) {
            assertThat(read(cluster, 2)).containsExactly(FIRST, SECOND);
        }
    }

    @Test
    void aStartAndACleanStopPrintNothingAndLetTheJvmEnd() throws Exception {
        Process child = child("stop");
        try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.lines()).singleElement().asString().startsWith("127.0.0.1:");
            assertThat(child.waitFor()).isZero();
            assertThat(dir.resolve("stderr")).isEmptyFile();
        } finally {
            child.destroyForcibly();
        }
    }

    @Test
    void aBusyBrokerPortLeavesNeitherTheRegistryNorTheFolderHeld() throws IOException {
        int registryPort;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            registryPort = free.getLocalPort();
        }
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> LocalCluster.start(dir, busy.getLocalPort(), registryPort))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContainingAll("local broker", "127.0.0.1:" + busy.getLocalPort(), "choose another");
        }
        LocalRegistry.start(dir.resolve("registry"), registryPort).close();
        DataFolder.claim(dir.resolve("broker")).close();
        DataFolder.claim(dir).close();
    }

    @Test
    void aFolderFromANewerReleaseIsRefusedUntouched() throws IOException {
        Files.writeString(dir.resolve("format-version"), "2\n");
        assertThatThrownBy(() -> LocalCluster.start(dir, 0, 0))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("format 2", "Upgrade");
        assertThat(dir.resolve("broker")).doesNotExist();
    }

    @Test
    void aDamagedFormatMarkerIsRefused() throws IOException {
        Files.writeString(dir.resolve("format-version"), "one");
        assertThatThrownBy(() -> LocalCluster.start(dir, 0, 0))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("does not hold a version");
    }

    private Process child(String mode) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        ClassArchive.classPath(),
                        Child.class.getName(),
                        dir.resolve("data").toString(),
                        mode)
                .redirectError(dir.resolve("stderr").toFile());
        builder.command().addAll(1, ClassArchive.jvmOptions());
        builder.environment().keySet().removeAll(List.of("DAYCURVE_LOG", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        return builder.start();
    }

    private static List<Tick> read(LocalCluster cluster, int count) {
        AvroSerde<Tick> serde = serde(cluster);
        return Topics.readCommitted(client(cluster), "ticks", count).stream()
                .map(value -> serde.deserialize("ticks", value))
                .toList();
    }

    private static Map<String, String> client(LocalCluster cluster) {
        return Map.of("bootstrap.servers", cluster.bootstrapServers());
    }

    private static AvroSerde<Tick> serde(LocalCluster cluster) {
        return AvroSerde.of(Tick.class, Map.of("schema.registry.url", cluster.registryUrl()));
    }

    /** Starts a cluster, commits one tick and prints the address; then holds on until its input ends, or stops. */
    static final class Child {
        private Child() {}

        public static void main(String[] args) throws Exception {
            try (LocalCluster cluster = LocalCluster.start(Path.of(args[0]), 0, 0)) {
                Topics.create(client(cluster), "ticks");
                Topics.sendInTransaction(
                        client(cluster), "ticks", serde(cluster).serialize("ticks", FIRST));
                System.out.println(cluster.bootstrapServers());
                if (args[1].equals("hold")) {
                    System.in.readAllBytes();
                }
            }
        }
    }
}
