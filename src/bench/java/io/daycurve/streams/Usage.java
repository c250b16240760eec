package io.daycurve.streams;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a process has used so far, by Linux's account. {@code fitting} is the part of {@code cpu} on the refit threads. */
record Usage(double cpu, double fitting, double writtenMegabytes) {
    private static final double CLOCK_TICKS = 100;

    static Usage of(long pid) {
        Path process = Path.of("/proc", Long.toString(pid));
        try (Stream<Path> threads = Files.list(process.resolve("task"))) {
            double fitting = threads.map(thread -> read(thread.resolve("stat")))
                    .filter(stat -> stat.contains("(daycurve-refit)"))
                    .mapToDouble(Usage::seconds)
                    .sum();
            return new Usage(
                    seconds(read(process.resolve("stat"))), fitting, field(pid, "io", "write_bytes") / (1 << 20));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A line of the process's status, such as VmRSS, in megabytes. */
    static double memory(long pid, String name) {
        return field(pid, "status", name) / 1024;
    }

    Usage since(Usage before) {
        return new Usage(cpu - before.cpu, fitting - before.fitting, writtenMegabytes - before.writtenMegabytes);
    }

    private static double field(long pid, String file, String name) {
        return read(Path.of("/proc", Long.toString(pid), file))
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .findAny()
                .orElseThrow();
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
