package io.daycurve.embedded;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.daycurve.FailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;

/** A folder that this process alone may write. The operating system frees the lock when the process dies. */
final class DataFolder implements AutoCloseable {
    // POSIX drops a process's lock when any channel to the file closes, so a second claim must not even open it.
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Creates the folder if it is missing, and locks it. */
    static DataFolder claim(Path dir) {
        try {
            if (!Files.isDirectory(dir)) {
                Files.createDirectories(dir);
            }
            Path path = dir.toRealPath();
            if (!CLAIMED.add(path)) {
                throw inUse(path);
            }
            try {
                return new DataFolder(path, lock(path));
            } catch (IOException | RuntimeException e) {
                CLAIMED.remove(path);
                throw e;
            }
        } catch (IOException e) {
            throw unwritable(dir, e);
        }
    }

    private static FileChannel lock(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path.resolve("daycurve.lock"), CREATE, WRITE);
        try {
            if (channel.tryLock() == null) {
                throw inUse(path);
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    /** An empty folder inside this one, in place of whatever had that name. */
    Path freshFolder(String name) throws IOException {
        Utils.delete(resolve(name).toFile());
        return Files.createDirectory(resolve(name));
    }

    /** The file's bytes, or nothing if there is no such file. */
    Optional<byte[]> read(String name) {
        Path file = resolve(name);
        try {
            return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
        } catch (IOException e) {
            throw new FailureException(
                    "Cannot read '%s' (%s). Check its permissions, or choose another --data-dir.".formatted(file, e),
                    e);
        }
    }

    /** Replaces the file so that a crash or a power cut leaves either the old content or the new. */
    void replace(String name, byte[] content) {
        Path draft = resolve(name + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
                Utils.writeFully(channel, ByteBuffer.wrap(content));
                channel.force(true);
            }
            Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
            Utils.flushDir(path);
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    @Override
    public synchronized void close() {
        if (lock.isOpen()) {
            Utils.closeQuietly(lock, "the lock on " + path);
            CLAIMED.remove(path);
        }
    }

    private static FailureException inUse(Path dir) {
        return new FailureException(
                "The data folder '%s' is in use by another Daycurve. Stop that one, or choose another --data-dir."
                        .formatted(dir));
    }

    private static FailureException unwritable(Path dir, IOException cause) {
        return new FailureException(
                "Cannot write to the data folder '%s' (%s: %s). Make it a writable folder, or choose another --data-dir."
                        .formatted(dir, cause.getClass().getSimpleName(), cause.getMessage()),
                cause);
    }
}
