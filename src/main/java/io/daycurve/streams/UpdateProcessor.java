package io.daycurve.streams;

import io.daycurve.avro.Forecast;
import io.daycurve.curve.DayCurve;
import io.daycurve.curve.DaySoFar;
import io.daycurve.forecast.Method;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.forecast.Prediction;
import io.daycurve.streams.store.ModelStore;
import io.daycurve.streams.store.PublicationLog;
import io.daycurve.streams.store.PublicationLog.Publication;
import io.daycurve.streams.store.StoredModel;
import io.daycurve.wire.records.ForecastRecords;
import io.micrometer.core.instrument.Counter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Publishes each intraday method's forecast when a bar closes, and notes what it was made from. */
final class UpdateProcessor extends ContextualProcessor<String, Event, String, Forecast> {
    /** {@code row} is the method's place among a bar's rows. */
    private record Output(Method method, int row, String sink, Counter published) {}

    private final Surroundings around;
    private final List<Output> outputs;
    private final Map<String, Optional<StoredModel>> currentModels = new HashMap<>();
    private final Map<String, PublicationLog.Writer> writers = new HashMap<>();
    private ModelStore models;
    private ModelRows rows;
    private PublicationLog log;

    UpdateProcessor(Surroundings around) {
        this.around = around;
        ModelSettings settings = around.settings().model();
        this.outputs = settings.intradayMethods().stream()
                .map(method -> new Output(
                        method,
                        settings.enabledMethods().indexOf(method),
                        ForecastTopology.sinkOf(method),
                        around.meters().forecasts(method)))
                .toList();
    }

    @Override
    @Initializer
    public void init(ProcessorContext<String, Forecast> context) {
        super.init(context);
        models = new ModelStore(
                context.getStateStore(ModelStore.NAME), around.settings().model());
        rows = new ModelRows(models, around);
        log = PublicationLog.of(context);
        close();
    }

    @Override
    public void close() {
        currentModels.clear();
        writers.clear();
    }

    @Override
    public void process(Record<String, Event> record) {
        if (record.value() instanceof Event.BarClosed bar) {
            currentModels
                    .computeIfAbsent(record.key(), symbol -> Optional.ofNullable(models.current(symbol)))
                    .filter(model -> model.day().equals(bar.today().day()) && bar.slot() < model.points())
                    .ifPresent(model -> publish(record.key(), bar.today(), bar.slot(), model, record.timestamp()));
        } else if (record.value() instanceof Event.ModelReplaced replaced) {
            currentModels.put(record.key(), Optional.ofNullable(models.current(record.key())));
            rows = replaced.rows();
        }
    }

    private void publish(String symbol, DayCurve today, int slot, StoredModel model, long causedAt) {
        DaySoFar seen = DaySoFar.of(today, slot);
        double[] observed = seen.returns();
        List<double[]> ofBar = rows.at(symbol, model, slot);
        for (Output output : outputs) {
            Method method = output.method();
            Prediction prediction = model.update(method, ofBar.get(output.row()), observed);
            Forecast forecast =
                    ForecastRecords.intraday(symbol, method.name(), today.grid(), seen, model.info(), prediction);
            context().forward(new Record<>(symbol, forecast, causedAt), output.sink());
            output.published().increment();
        }
        writers.computeIfAbsent(symbol, log::writer).add(new Publication(today.day(), model.serial(), seen));
        around.meters().forecastDelay.record(Math.max(0, System.currentTimeMillis() - causedAt), TimeUnit.MILLISECONDS);
    }
}
