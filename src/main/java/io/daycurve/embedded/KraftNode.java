package io.daycurve.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.FaultHandlerFactory;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.errors.NotControllerException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.ServerSocketFactory;
import org.apache.kafka.server.common.EligibleLeaderReplicasVersion;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker as one node. It does the work of {@link KafkaRaftServer}, with one step between the
 * two starts.
 *
 * <p>Kafka's transaction coordinator takes a partition that has no leader for a deleted one, and skips its commit
 * marker. The records are then never committed or aborted, and a {@code read_committed} consumer stops at them. On a
 * single node every partition loses its leader when the broker is fenced. Left alone, that happens after a crash, when
 * the dead broker's session lapses just as the new one is finishing its transactions. So the old registration is
 * removed before the broker starts, and {@link BrokerSettings} sees to it that a running broker is never fenced.
 */
final class KraftNode {
    private static final int POLL_MILLIS = 5;

    private final ControllerServer controller;
    private final BrokerServer broker;
    private volatile boolean stopped;

    KraftNode(
            KafkaConfig config,
            InetSocketAddress controllerAddress,
            ServerSocketFactory sockets,
            FaultHandlerFactory faults) {
        var storage = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        SharedServer shared = new SharedServer(
                config,
                storage._1(),
                Time.SYSTEM,
                new Metrics(),
                CompletableFuture.completedFuture(Map.of(BrokerSettings.NODE_ID, controllerAddress)),
                List.of(),
                faults,
                sockets);
        this.controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), storage._2());
        this.broker = new BrokerServer(shared);
    }

    /** Prepares an empty folder for a new cluster. */
    static void format(Path logs) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setClusterId(Uuid.randomUuid().toString())
                    .setNodeId(BrokerSettings.NODE_ID)
                    .setControllerListenerName(BrokerSettings.CONTROLLER)
                    // With it, the only replica would come back by an unclean election at every start.
                    .setFeatureLevel(EligibleLeaderReplicasVersion.FEATURE_NAME, (short) 0)
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .run();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    void start() {
        controller.startup();
        await(this::removeOldRegistration);
        // The controller's cache is fed by the same loader that the broker will start from.
        await(() -> {
            MetadataImage image = controller.metadataCache().currentImage();
            return !image.isEmpty() && image.cluster().broker(BrokerSettings.NODE_ID) == null;
        });
        broker.startup();
    }

    void stop() {
        stopped = true;
        try {
            broker.shutdown();
        } finally {
            controller.shutdown();
        }
    }

    /** False while the controller is still replaying its log. */
    private boolean removeOldRegistration() {
        var context =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        try {
            controller
                    .controller()
                    .unregisterBroker(context, BrokerSettings.NODE_ID)
                    .join();
            return true;
        } catch (CompletionException e) {
            if (e.getCause() instanceof NotControllerException) {
                return false;
            }
            if (e.getCause() instanceof BrokerIdNotRegisteredException) {
                return true;
            }
            throw e;
        }
    }

    private void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (stopped) {
                throw new CancellationException("The node was stopped while it started.");
            }
            Time.SYSTEM.sleep(POLL_MILLIS);
        }
    }
}
