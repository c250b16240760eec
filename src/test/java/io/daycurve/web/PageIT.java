package io.daycurve.web;

import io.daycurve.Launched;
import io.daycurve.curve.Tick;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks are in {@code src/test/page/browser.js}; this plays the service and the feed. */
@Tag("external")
class PageIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void theChartChangesAfterABarWithNoConsoleError(@TempDir Path folder) {
        try (Rig rig = new Rig(folder)) {
            Rig.Instance instance = rig.start();
            List<Tick> afternoon = rig.replayUntilNoon("XAO", Rig.MIN_DAYS + 3);
            Tick next = rig.replayUntilNoon(MARKUP, 2).get(0);
            rig.send(List.of(new Tick(MARKUP, next.stamp(), -1)));
            rig.awaitProcessed();

            String script = Path.of("src/test/page/browser.js").toAbsolutePath().toString();
            try (Launched browser = Launched.command(
                    folder, Map.of(), List.of("node", script, instance.web().url(), Rig.TOKEN, MARKUP))) {
                browser.awaitErr("Send a bar");
                rig.send(afternoon.subList(0, 1));
                browser.awaitErr("Stop the server");
                instance.web().close();
                browser.awaitSuccess();
            }
        }
    }
}
