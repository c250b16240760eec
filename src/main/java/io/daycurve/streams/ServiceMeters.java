package io.daycurve.streams;

import io.daycurve.curve.CurveListener.Outcome;
import io.daycurve.curve.RejectReason;
import io.daycurve.forecast.Method;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** What the topology counts and times. Work that a crash rolls back and repeats is counted again. */
final class ServiceMeters {
    final Counter rerouted;
    final Counter refitFailures;
    final Timer forecastDelay;
    final Timer refitTime;
    final AtomicInteger refitsDue = new AtomicInteger();
    final AtomicLong ticksDeferred = new AtomicLong();
    final AtomicInteger tasksRunning = new AtomicInteger();
    final AtomicInteger waitingForRegistry = new AtomicInteger();

    private final MeterRegistry registry;
    private final List<Counter> ticks;
    private final List<Counter> rejections;

    ServiceMeters(MeterRegistry registry) {
        this.registry = registry;
        ticks = counters("daycurve.ticks", "Sound ticks, by what became of them", "outcome", Outcome.values());
        rejections = counters("daycurve.rejections", "Records not used, by reason", "reason", RejectReason.values());
        rerouted = Counter.builder("daycurve.rerouted")
                .description("Ticks sent on to their symbol's partition")
                .register(registry);
        refitFailures = Counter.builder("daycurve.refit.failures")
                .description("Refits that ended in an error")
                .register(registry);
        forecastDelay = timer("daycurve.forecast.delay", "From a bar's closing tick reaching Kafka to its forecasts");
        refitTime = timer("daycurve.refit.time", "One symbol's scores and refit");
        Gauge.builder("daycurve.refits.due", refitsDue, AtomicInteger::get)
                .description("Symbols waiting for their refit")
                .register(registry);
        Gauge.builder("daycurve.deferred.ticks", ticksDeferred, AtomicLong::get)
                .description("Ticks that have been read and wait for a refit")
                .register(registry);
        Gauge.builder("daycurve.registry.waiting", waitingForRegistry, AtomicInteger::get)
                .description("Threads waiting for the schema registry to answer")
                .register(registry);
    }

    void count(Outcome outcome) {
        ticks.get(indexOf(outcome)).increment();
    }

    void count(RejectReason reason) {
        rejections.get(indexOf(reason)).increment();
    }

    Counter forecasts(Method method) {
        return Counter.builder("daycurve.forecasts")
                .description("Forecasts published")
                .tag("method", method.name())
                .register(registry);
    }

    @SuppressWarnings("EnumOrdinal") // The lists are made from values() in this same process.
    private static int indexOf(Enum<?> constant) {
        return constant.ordinal();
    }

    private List<Counter> counters(String name, String description, String tag, Enum<?>[] constants) {
        return Arrays.stream(constants)
                .map(constant -> Counter.builder(name)
                        .description(description)
                        .tag(tag, constant.name().toLowerCase(Locale.ROOT))
                        .register(registry))
                .toList();
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }
}
