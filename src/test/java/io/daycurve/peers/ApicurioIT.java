package io.daycurve.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.daycurve.Launched;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("external")
class ApicurioIT {
    @Test
    void theServiceRunsOnApicuriosConfluentCompatibleApi(@TempDir Path folder) throws IOException {
        Path server = Checkout.path("src/test/peers/apicurio");
        assertThat(server).as("Apicurio, which .ci/install installs").isDirectory();
        int port = Launched.freePort();
        String url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        Commands commands = Commands.local().with("DAYCURVE_SCHEMA_REGISTRY_URL", url);
        Prices prices = Prices.of("XAO");

        try (Launched apicurio = Checkout.shell(
                folder,
                Path.of(System.getProperty("java.home"), "bin"),
                Map.of(),
                "exec java $JAVA_OPTS -Xmx512m -Dquarkus.http.host=127.0.0.1 -Dquarkus.http.port=%d -jar '%s'/*-runner.jar"
                        .formatted(port, server))) {
            await().atMost(Launched.PATIENCE)
                    .untilAsserted(() -> assertThat(apicurio.out()).contains("Listening on"));
            try (Launched service = Launched.daycurve(
                    folder, List.of("-Xmx1g", "-XX:TieredStopAtLevel=1"), commands.environment(), List.of("run"))) {
                service.awaitRunning();
                commands.succeed(
                        "replay", prices.writeTo(folder.resolve("prices.csv")).toString());

                prices.assertForecastBy(commands.awaitForecasts(prices));
            }
            try (InputStream subjects = URI.create(url + "/subjects").toURL().openStream()) {
                assertThat(new String(subjects.readAllBytes(), UTF_8))
                        .contains("daycurve.ticks-value", "daycurve.forecasts.anchored-value");
            }
        }
    }
}
