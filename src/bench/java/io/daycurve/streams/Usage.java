package io.daycurve.streams;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a process has used so far, by Linux's account.
 *
 * @param fitting the part of {@code cpu} on the refit threads
 * @param readMegabytes from files and sockets, cached or not
 */
record Usage(double cpu, double fitting, double readMegabytes, double writtenMegabytes) {
    private static final double CLOCK_TICKS = 100;

    static Usage of(long pid) {
        try (Stream<Path> threads = Files.list(file(pid, "task"))) {
            double fitting = threads.map(thread -> read(thread.resolve("stat")))
                    .filter(stat -> stat.contains("(daycurve-refit)"))
                    .mapToDouble(Usage::seconds)
                    .sum();
            return new Usage(
                    seconds(read(file(pid, "stat"))),
                    fitting,
                    field(pid, "io", "rchar") / (1 << 20),
                    field(pid, "io", "write_bytes") / (1 << 20));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A line of the process's status, such as VmRSS, in megabytes. */
    static double memory(long pid, String name) {
        return field(pid, "status", name) / 1024;
    }

    /** The resident megabytes of the Java heap, which with compressed pointers is all that is mapped below 32 GB. */
    static double residentHeap(long pid) {
        double kilobytes = 0;
        boolean inHeap = false;
        for (String line : read(file(pid, "smaps")).lines().toList()) {
            if (line.matches("\\p{XDigit}+-.*")) {
                inHeap = Long.compareUnsigned(Long.parseUnsignedLong(line, 0, line.indexOf('-'), 16), 32L << 30) < 0;
            } else if (inHeap && line.startsWith("Rss:")) {
                kilobytes += number(line);
            }
        }
        return kilobytes / 1024;
    }

    /** Those that size and tune the JVM. */
    static List<String> jvmOptions(long pid) {
        return Stream.of(read(file(pid, "cmdline")).split("\0", -1))
                .filter(word -> word.startsWith("-X"))
                .toList();
    }

    Usage since(Usage before) {
        return new Usage(
                cpu - before.cpu,
                fitting - before.fitting,
                readMegabytes - before.readMegabytes,
                writtenMegabytes - before.writtenMegabytes);
    }

    private static double field(long pid, String file, String name) {
        return read(file(pid, file))
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .mapToDouble(Usage::number)
                .findAny()
                .orElseThrow();
    }

    private static double number(String line) {
        return Double.parseDouble(line.replaceAll("\\D", ""));
    }

    private static Path file(long pid, String name) {
        return Path.of("/proc", Long.toString(pid), name);
    }

    /** User and system time. The name before them may hold spaces. */
    private static double seconds(String stat) {
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) / CLOCK_TICKS;
    }

    /** Empty if the thread has just ended. */
    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (NoSuchFileException e) {
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
