package io.daycurve.streams;

import io.daycurve.wire.RegistryUnavailableException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Waits out an unreachable registry, which is no tick's fault. If the wait outlasts the open transaction, Kafka aborts
 * that and Streams takes the same ticks up again, so nothing is lost or repeated.
 */
final class RegistryWait {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryWait.class);
    private static final Duration PAUSE = Duration.ofMillis(250);

    private final CountDownLatch stopping = new CountDownLatch(1);
    private final ServiceMeters meters;

    RegistryWait(ServiceMeters meters) {
        this.meters = meters;
    }

    /** Gives up only when the service stops. */
    <T> T until(Supplier<T> call) {
        try {
            return call.get();
        } catch (RegistryUnavailableException e) {
            LOG.warn("Waiting for the schema registry; no tick is lost meanwhile. {}", e.getMessage());
            meters.waitingForRegistry.incrementAndGet();
            try {
                return retry(call, e);
            } finally {
                meters.waitingForRegistry.decrementAndGet();
            }
        }
    }

    void stop() {
        stopping.countDown();
    }

    private <T> T retry(Supplier<T> call, RegistryUnavailableException first) {
        RegistryUnavailableException last = first;
        try {
            while (!stopping.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    T result = call.get();
                    LOG.info("The schema registry answers again.");
                    return result;
                } catch (RegistryUnavailableException e) {
                    last = e;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw last;
    }
}
