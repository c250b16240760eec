package io.daycurve.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.daycurve.FailureException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/**
 * The local broker and registry on one data folder. They belong together: the records in the broker name schemas by
 * the ids that this registry gave out. The folder's {@code broker}, {@code registry}, {@code format-version} and {@code
 * daycurve.lock} are theirs; anything else in it is left alone.
 */
public final class LocalCluster implements AutoCloseable {
    private static final String MARKER = "format-version";
    private static final int FORMAT_VERSION = 1;

    private final DataFolder folder;
    private final LocalRegistry registry;
    private final LocalBroker broker;

    private LocalCluster(DataFolder folder, LocalRegistry registry, LocalBroker broker) {
        this.folder = folder;
        this.registry = registry;
        this.broker = broker;
    }

    /**
     * Starts both, or neither. Port 0 takes any free port.
     *
     * @throws FailureException if a port is busy, or the folder is unwritable, in use, damaged or from a newer release
     */
    public static LocalCluster start(Path dir, int brokerPort, int registryPort) {
        DataFolder folder = DataFolder.claim(dir);
        LocalRegistry registry = null;
        try {
            checkFormat(folder);
            registry = LocalRegistry.start(folder.resolve("registry"), registryPort);
            return new LocalCluster(
                    folder, registry, LocalBroker.start(folder.resolve("broker"), brokerPort, Map.of()));
        } catch (RuntimeException e) {
            if (registry != null) {
                registry.close();
            }
            folder.close();
            throw e;
        }
    }

    /** Whether the folder holds a local cluster's data that no process is serving. */
    public static boolean isAtRest(Path dir) {
        if (!Files.exists(dir.resolve(MARKER))) {
            return false;
        }
        try {
            DataFolder.claim(dir).close();
            return true;
        } catch (FailureException e) {
            return false;
        }
    }

    private static void checkFormat(DataFolder folder) {
        Optional<String> found = folder.read(MARKER).map(bytes -> new String(bytes, UTF_8).strip());
        if (found.isEmpty()) {
            folder.replace(MARKER, (FORMAT_VERSION + "\n").getBytes(UTF_8));
        } else if (!found.get().matches("[1-9][0-9]{0,8}")) {
            throw new FailureException(
                    "'%s' does not hold a version number. Restore it from a backup, or choose another --data-dir."
                            .formatted(folder.resolve(MARKER)));
        } else if (Integer.parseInt(found.get()) > FORMAT_VERSION) {
            throw new FailureException(
                    "'%s' says the data has format %s, and this release reads up to %d. Upgrade Daycurve, or choose another --data-dir."
                            .formatted(folder.resolve(MARKER), found.get(), FORMAT_VERSION));
        }
    }

    /** The value for a client's {@code bootstrap.servers}. */
    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    /** The value for a client's {@code schema.registry.url}. */
    public String registryUrl() {
        return registry.url();
    }

    /** See {@link LocalBroker#failure()}. */
    public CompletionStage<FailureException> failure() {
        return broker.failure();
    }

    @Override
    public void close() {
        try (folder;
                registry) {
            broker.close();
        }
    }
}
