package io.daycurve.streams.query;

import io.daycurve.streams.Service;
import io.daycurve.streams.ServiceView;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** The questions that one instance can answer. Thread-safe. */
public final class Queries implements AutoCloseable {
    private final Service service;
    private final ServiceView view;
    private final MeterRegistry meters;
    private @Nullable KafkaStreamsMetrics streamsMetrics;

    /** For a service that has been started. */
    public Queries(Service service, MeterRegistry meters) {
        this.service = service;
        this.view = new ServiceView(service);
        this.meters = meters;
    }

    /** False once processing has stopped for good. */
    public boolean isAlive() {
        return !view.streams().state().hasStartedOrFinishedShuttingDown();
    }

    /** Why ticks are not being processed now; null if they are. */
    public @Nullable String whyNotReady() {
        if (!isAlive()) {
            return "the service is stopping";
        }
        if (!service.brokerAnswers()) {
            return "Kafka does not answer";
        }
        if (view.waitsForRegistry()) {
            return "the schema registry does not answer";
        }
        return view.streams().state() == KafkaStreams.State.RUNNING
                ? null
                : "partitions are being assigned and their stores restored";
    }

    /** To be called before the meters are read. An instance that nobody scrapes does none of this work. */
    public synchronized void refreshMeters() {
        if (streamsMetrics == null && view.streams().state() == KafkaStreams.State.RUNNING) {
            streamsMetrics = new KafkaStreamsMetrics(view.streams());
            streamsMetrics.bindTo(meters);
        }
    }

    @Override
    public synchronized void close() {
        if (streamsMetrics != null) {
            streamsMetrics.close();
        }
    }
}
