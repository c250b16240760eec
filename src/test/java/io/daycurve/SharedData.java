package io.daycurve;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real prices and reference values, which may not be redistributed and so live beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /** The file under {@code ../shared}. Where it is absent the test is skipped, except in CI, where it fails. */
    public static Path path(String relative) {
        Path path = Path.of("..", "shared", relative).toAbsolutePath();
        if (!Files.exists(path)) {
            String reason = "../shared/" + relative + " is absent";
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(reason + ", and CI skips no test");
            }
            System.err.println("Skipped: " + reason);
            assumeTrue(false, reason);
        }
        return path;
    }
}
