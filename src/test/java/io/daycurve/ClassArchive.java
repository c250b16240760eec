package io.daycurve;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The classes that one demo loads, kept ready for the JVMs that the integration tests start. Loading them from their jars
 * is a third of such a JVM's short life.
 */
public final class ClassArchive {
    private static final Path JAR = Path.of("target", "daycurve.jar").toAbsolutePath();
    private static final Path FOLDER = JAR.resolveSibling("class-archive");

    private ClassArchive() {}

    /** The product's jars and then the tests' own, since the archive only serves a path that starts as its own did. */
    public static String classPath() {
        return productJars() + File.pathSeparator + System.getProperty("java.class.path");
    }

    /** The first caller after a build makes the archive. Until it is there, or with other jars, a JVM starts as usual. */
    public static List<String> jvmOptions() {
        try {
            Path ofBuild = Files.createDirectories(FOLDER)
                    .resolve(Long.toString(Files.getLastModifiedTime(JAR).toMillis()));
            Path archive = ofBuild.resolve("classes.jsa");
            if (claim(ofBuild)) {
                deleteAllBut(ofBuild);
                make(archive);
            }
            return Files.exists(archive) ? List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off") : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean claim(Path ofBuild) throws IOException {
        try {
            Files.createDirectory(ofBuild);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private static void deleteAllBut(Path ofBuild) throws IOException {
        try (Stream<Path> builds = Files.list(FOLDER)) {
            for (Path old : builds.filter(build -> !build.equals(ofBuild)).toList()) {
                PathUtils.deleteDirectory(old);
            }
        }
    }

    private static void make(Path archive) throws IOException {
        Path folder = archive.getParent();
        Files.writeString(folder.resolve("prices.csv"), run(folder, List.of(), "simulate --bar 30m --days 12"));
        run(
                folder,
                List.of("-XX:ArchiveClassesAtExit=unfinished.jsa"),
                "demo prices.csv --bar 30m --min-days 10 --once --out forecasts.jsonl");
        Files.move(folder.resolve("unfinished.jsa"), archive, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String run(Path folder, List<String> options, String args) {
        List<String> words = Stream.of(
                        Launched.BRIEF_JVM,
                        options,
                        List.of("-cp", productJars(), Launched.MAIN),
                        List.of(args.split(" ", -1)))
                .flatMap(List::stream)
                .toList();
        try (Launched child = Launched.java(folder, Map.of(), words)) {
            return child.awaitSuccess().out();
        }
    }

    private static String productJars() {
        try {
            return JAR + File.pathSeparator + Files.readString(JAR.resolveSibling("classpath"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
