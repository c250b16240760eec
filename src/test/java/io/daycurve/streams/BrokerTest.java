package io.daycurve.streams;

import io.daycurve.Launched;
import io.daycurve.embedded.LocalBroker;
import io.daycurve.embedded.LocalRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A real broker and registry for a test class, which a test may stop and start again on the same ports. */
abstract class BrokerTest {
    @TempDir
    static Path servers;

    static LocalBroker broker;
    static LocalRegistry registry;
    private static int brokerPort;
    private static int registryPort;

    @TempDir
    Path folder;

    private final List<Namespace> namespaces = new ArrayList<>();

    @BeforeAll
    static void startServers() {
        brokerPort = Launched.freePort();
        startBroker();
        registryPort = Launched.freePort();
        startRegistry();
    }

    static void startBroker() {
        broker = LocalBroker.start(servers.resolve("broker"), brokerPort, Map.of());
    }

    static void startRegistry() {
        registry = LocalRegistry.start(servers.resolve("registry"), registryPort);
    }

    @AfterAll
    static void stopServers() {
        registry.close();
        broker.close();
    }

    @AfterEach
    void closeNamespaces() throws Exception {
        for (Namespace namespace : namespaces) {
            namespace.close();
        }
    }

    static Connection connection() {
        return Connection.of(broker.bootstrapServers(), registry.url());
    }

    Namespace namespace(String name, int partitions) {
        return namespace(name, partitions, Map.of());
    }

    Namespace namespace(String name, int partitions, Map<String, String> kafkaProperties) {
        Map<String, String> properties = new HashMap<>(connection().properties());
        properties.putAll(kafkaProperties);
        Namespace namespace = new Namespace(new Connection(properties, null), name, partitions);
        namespaces.add(namespace);
        return namespace;
    }
}
