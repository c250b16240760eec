package io.daycurve.embedded;

import io.daycurve.FailureException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Questions about a data folder that can be answered without starting anything. */
public final class LocalData {
    private LocalData() {}

    /** Whether the folder holds a local broker's data that no process is serving. */
    public static boolean isAtRest(Path dir) {
        if (!Files.isDirectory(dir.resolve("broker"))) {
            return false;
        }
        try {
            DataFolder.claim(dir).close();
            return true;
        } catch (FailureException e) {
            return false;
        }
    }
}
