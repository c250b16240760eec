package io.daycurve.streams;

import io.daycurve.embedded.LocalRegistry;
import io.daycurve.forecast.ModelSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Hands out {@link Driver}s and closes them. */
abstract class DriverTest {
    @TempDir
    static Path folder;

    private static LocalRegistry registry;

    private final List<Driver> drivers = new ArrayList<>();

    @BeforeAll
    static void startRegistry() {
        registry = LocalRegistry.start(folder.resolve("registry"), 0);
    }

    @AfterAll
    static void stopRegistry() {
        registry.close();
    }

    @AfterEach
    void closeDrivers() {
        drivers.forEach(Driver::close);
    }

    Driver driver() {
        return driver(Scenario.MODEL);
    }

    Driver driver(ModelSettings model) {
        return driver(Scenario.settings(Topics.DEFAULT_NAMESPACE, model), Runnable::run);
    }

    Driver driver(ServiceSettings settings, Executor pool) {
        return driver(settings, pool, false);
    }

    Driver driver(ServiceSettings settings, Executor pool, boolean keepsOrder) {
        Driver driver = new Driver(registry.url(), folder, settings, pool, keepsOrder);
        drivers.add(driver);
        return driver;
    }

    /** With enough history of XAO to forecast today. */
    Driver warmedUp() {
        return driver().send(Scenario.history("XAO"), Envelope.HISTORY);
    }
}
