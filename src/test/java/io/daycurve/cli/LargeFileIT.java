package io.daycurve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LargeFileIT {
    private static final int TICKS = 5_000_000;

    /** Shares no factor with the count, so that stepping by it visits every tick once, out of order. */
    private static final long STRIDE = 1_000_003;

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void fiveMillionShuffledTicksComeOutInOrderFromA64MegabyteHeap(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path file = folder.resolve("ticks.csv");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("timestamp,symbol,price\n");
            for (long row = 0; row < TICKS; row++) {
                long tick = row * STRIDE % TICKS;
                out.write((1_700_000_000 + tick) + ",S" + tick % 500 + "," + (tick + 1) + "\n");
            }
        }
        Process inspect = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseParallelGC",
                        "-XX:FreqInlineSize=60",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "inspect",
                        "--ticks",
                        "--market=24H",
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = inspect.inputReader()) {
            assertThat(lines.readLine()).isEqualTo("timestamp,symbol,price");
            int inPlace = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                inPlace += line.endsWith(",S" + inPlace % 500 + "," + (inPlace + 1) + ".0") ? 1 : 0;
            }

            assertThat(inspect.waitFor()).isZero();
            assertThat(inPlace).isEqualTo(TICKS);
            assertThat(temporary).isEmptyDirectory();
        } finally {
            inspect.destroyForcibly();
        }
    }
}
