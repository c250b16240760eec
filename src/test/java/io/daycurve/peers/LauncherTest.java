package io.daycurve.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.daycurve.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the checkout's launcher builds, with scripts in the place of Maven and Java. */
class LauncherTest {
    private static final String MAVEN = """
            printf '\\033[0m' >&2
            if [ -f broken ]; then printf '[\\033[1;31mERROR\\033[m] no such symbol\\n'; exit 1; fi
            echo built >>builds
            touch target/daycurve.jar 'a library.jar'
            printf %s "$PWD/a library.jar" >target/classpath.new
            """;

    private Path home;

    @BeforeEach
    void layOutACheckout(@TempDir Path folder) throws IOException {
        home = folder.resolve("my checkout");
        for (String name : new String[] {"daycurve", "src/dist/bin/daycurve", "pom.xml", "schemas/Tick.avsc"}) {
            Files.createDirectories(home.resolve(name).getParent());
            Files.copy(Checkout.path(name), home.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createDirectory(home.resolve("bin"));
        Files.writeString(home.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN);
        Files.writeString(home.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        shell("chmod +x bin/*; mkdir src/main; touch src/main/Old.java").awaitSuccess();
    }

    @Test
    void itBuildsOnceQuietlyAndPassesArgumentsOnWhole() {
        Launched first = shell("./daycurve replay 'my prices.csv' '*'").awaitSuccess();
        Launched second = shell("./daycurve tail").awaitSuccess();

        assertThat(first.err()).isEqualTo("Building Daycurve...\n");
        assertThat(first.out().lines())
                .endsWith("io.daycurve.cli.Main", "replay", "my prices.csv", "*")
                .anyMatch(argument -> argument.endsWith("my checkout/a library.jar"));
        assertThat(second.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "touch src/main/Old.java",
                "rm src/main/Old.java",
                "rm schemas/Tick.avsc",
                "touch pom.xml",
                "rm target/daycurve.jar",
                "rm 'a library.jar'"
            })
    void itBuildsAgainAfter(String change) {
        // Everything is made equally old, so that the change is newer whatever the file system's resolution.
        shell("./daycurve; find . -exec touch -t 202001010000 {} +; ./daycurve").awaitSuccess();
        assertThat(home.resolve("builds")).content().hasLineCount(1);

        shell(change + "; ./daycurve").awaitSuccess();

        assertThat(home.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void launchersStartedTogetherShareOneBuild() {
        Launched all = shell("for i in 1 2 3 4 5 6; do ./daycurve & done; wait").awaitSuccess();

        assertThat(all.out().lines().filter("io.daycurve.cli.Main"::equals)).hasSize(6);
        assertThat(home.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void aFailedBuildShowsMavensMessageWithoutColourAndRunsNothing() {
        Launched failed = shell("touch broken; ./daycurve");

        assertThat(failed.awaitExit()).isEqualTo(1);
        assertThat(failed.err())
                .contains("[ERROR] no such symbol", "the build failed")
                .doesNotContain("\u001b");
        assertThat(failed.out()).isEmpty();
    }

    private Launched shell(String script) {
        return Checkout.shell(home, home.resolve("bin"), Map.of("JAVA_HOME", ""), script);
    }
}
