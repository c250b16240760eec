package io.daycurve.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.BadInputException;
import io.daycurve.FailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class LocalBrokerIT {
    private static final byte[] VALUE = {1, 2, 3};

    @TempDir
    Path dir;

    @Test
    void aCommitThatACrashCutShortIsFinishedAtTheNextStart() throws Exception {
        Path crashed = dir.resolve("crashed");
        try (LocalBroker broker = LocalBroker.start(dir.resolve("live"), 0, Map.of())) {
            Topics.create(client(broker), "t");
            Topics.sendInTransaction(client(broker), "t", VALUE);
            copy(dir.resolve("live"), crashed);
        }
        // The coordinator has logged "empty", "ongoing" and "prepare commit"; the topic has the record, but no marker.
        keepBatches(crashed.resolve("log/__transaction_state-0"), 3);
        keepBatches(crashed.resolve("log/t-0"), 1);

        try (LocalBroker broker = LocalBroker.start(crashed, 0, Map.of())) {
            assertThat(Topics.readCommitted(client(broker), "t", 1)).containsExactly(VALUE);
        }
    }

    @Test
    void askingForAnUnknownTopicDoesNotCreateIt() throws Exception {
        try (LocalBroker broker = LocalBroker.start(dir, 0, Map.of());
                Admin admin = Admin.create(new HashMap<String, Object>(client(broker)));
                var producer = new KafkaProducer<>(
                        Map.<String, Object>of("bootstrap.servers", broker.bootstrapServers(), "max.block.ms", 500),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            assertThatThrownBy(() -> producer.partitionsFor("misspelt")).hasMessageContaining("misspelt");
            assertThat(admin.listTopics().names().get()).isEmpty();
        }
    }

    @Test
    void overridesGiveASaslSslListenerThatRefusesAWrongPassword() throws Exception {
        try (SecureBroker broker = SecureBroker.start(dir.resolve("data"), TestCertificate.create(dir))) {
            Map<String, String> client = broker.clientProperties();
            Topics.create(client, "t");
            Topics.sendInTransaction(client, "t", VALUE);
            assertThat(Topics.readCommitted(client, "t", 1)).containsExactly(VALUE);

            client.put("sasl.jaas.config", client.get("sasl.jaas.config").replace(SecureBroker.PASSWORD, "wrong"));
            assertThatThrownBy(() -> Topics.create(client, "u")).hasCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    @Test
    void aFailedDataFolderIsReportedAndTheJvmLivesOn() throws Exception {
        try (LocalBroker broker = LocalBroker.start(dir, 0, Map.of())) {
            // A file where the partition's folder must go makes the write fail, as a full disk would.
            Files.createFile(dir.resolve("log/t-0"));
            Topics.create(client(broker), "t");
            assertThat(broker.failure().toCompletableFuture().get(60, TimeUnit.SECONDS))
                    .hasMessageContainingAll("fatal fault", "free space");
        }
    }

    @Test
    void aDamagedMetadataLogIsAFailureNotAHang() throws IOException {
        LocalBroker.start(dir, 0, Map.of()).close();
        Files.writeString(dir.resolve("log/__cluster_metadata-0/quorum-state"), "damaged");
        assertThatThrownBy(() -> LocalBroker.start(dir, 0, Map.of()))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("DAYCURVE_LOG=info")
                .hasMessageNotContaining("\n");
        DataFolder.claim(dir).close();
    }

    @Test
    void aFolderThatCannotBeMadeIsAFailure() throws IOException {
        Path file = Files.createFile(dir.resolve("file"));
        assertThatThrownBy(() -> LocalBroker.start(file.resolve("data"), 0, Map.of()))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("Cannot write", file.toString(), "--data-dir");
    }

    @Test
    void anImpossiblePortOrPathIsBadInput() {
        assertThatThrownBy(() -> LocalBroker.start(dir, 70_000, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("70000");
        assertThatThrownBy(() -> LocalBroker.start(dir.resolve("a,b"), 0, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("comma");
    }

    private static Map<String, String> client(LocalBroker broker) {
        return Map.of("bootstrap.servers", broker.bootstrapServers());
    }

    /** What a crash would leave. Checkpoints and drafts come and go, and the broker rebuilds its indexes. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            Files.createDirectories(to);
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches(".*(\\.tmp|index|\\.lock|offset-checkpoint)")) {
                    continue;
                }
                if (Files.isDirectory(file)) {
                    copy(file, to.resolve(name));
                } else {
                    Files.copy(file, to.resolve(name));
                }
            }
        }
    }

    private static void keepBatches(Path partition, int count) throws IOException {
        Path segment = partition.resolve("00000000000000000000.log");
        byte[] bytes = Files.readAllBytes(segment);
        int end = 0;
        for (int i = 0; i < count; i++) {
            // A batch is its offset, its length, and then that many bytes.
            end += Long.BYTES + Integer.BYTES + ByteBuffer.wrap(bytes).getInt(end + Long.BYTES);
        }
        Files.write(segment, Arrays.copyOf(bytes, end));
    }
}
