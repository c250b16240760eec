package io.daycurve.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The files of this checkout and of its build, and a shell to use them from. */
final class Checkout {
    /** For JVMs that live a few seconds on a small machine. */
    static final Map<String, String> BRIEF_JVM = Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

    private static final Pattern SHELL_BLOCK = Pattern.compile("^```sh\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

    private Checkout() {}

    static Path path(String relative) {
        return Path.of(relative).toAbsolutePath();
    }

    static String version() {
        return System.getProperty("project.version");
    }

    /** The one shell block on a page of the manual that mentions {@code text}. */
    static String manual(String page, String text) throws IOException {
        List<String> blocks = SHELL_BLOCK
                .matcher(Files.readString(path("topology-docs/" + page)))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(text))
                .toList();
        assertThat(blocks).as("blocks in %s with %s", page, text).hasSize(1);
        return blocks.get(0);
    }

    /** Runs a script that stops at its first failure, with {@code first} searched for programs before the usual path. */
    static Launched shell(Path folder, Path first, Map<String, String> environment, String script) {
        Map<String, String> all = new HashMap<>(BRIEF_JVM);
        all.put("PATH", first + ":" + System.getenv("PATH"));
        all.putAll(environment);
        return Launched.command(folder, all, List.of("/bin/sh", "-ec", script));
    }
}
