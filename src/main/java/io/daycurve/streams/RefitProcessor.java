package io.daycurve.streams;

import io.daycurve.forecast.Method;
import io.daycurve.forecast.Model;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.streams.store.RefitStatus;
import io.daycurve.wire.records.ForecastRecords;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scores each closed day and fits the next day's model.
 *
 * <p>A close only records that a refit is owed. The work runs on a pool and is collected between batches, so 500 closes
 * at once hold up neither a transaction nor another market. Ticks that would need it sooner are {@link Deferrals deferred}.
 * Where one tick both brings a refit and needs it, it is settled on the spot, so the results never depend on the pool.
 */
final class RefitProcessor extends ContextualProcessor<String, Event, String, Object> {
    private static final Logger LOG = LoggerFactory.getLogger(RefitProcessor.class);

    private final Surroundings around;
    private final ModelSettings settings;
    private final String fingerprint;
    private final Set<String> symbols = new HashSet<>();
    private final RefitQueue queue;
    private NightStores stores;
    private Turns.Chore collecting;

    RefitProcessor(Surroundings around) {
        this.around = around;
        this.settings = around.settings().model();
        this.fingerprint = settings.fingerprint();
        this.queue = new RefitQueue(around, this::read);
    }

    @Override
    @Initializer
    public void init(ProcessorContext<String, Object> context) {
        super.init(context);
        collecting = around.turns().chore(context, () -> true, this::collect);
        stores = new NightStores(context, around);
        stores.models.statuses().forEach((symbol, stored) -> {
            LocalDate day = stored.fittedFor();
            boolean otherSettings =
                    stored.due() == null && day != null && !stored.fingerprint().equals(fingerprint);
            RefitStatus status = day != null && otherSettings ? stored.owing(day, null) : stored;
            note(symbol, status);
            if (status.due() != null) {
                enqueue(symbol);
            }
        });
    }

    @Override
    public void close() {
        queue.clear();
        symbols.forEach(around.refits()::remove);
        symbols.clear();
        collecting.stop();
        stores.rows.close();
    }

    @Override
    public void process(Record<String, Event> record) {
        String symbol = record.key();
        Event event = record.value();
        if (event instanceof Event.BarClosed) {
            settle(symbol);
        } else if (event instanceof Event.ArchiveChanging change) {
            historyChanging(symbol, change.live());
        } else if (event instanceof Event.DayClosed closed) {
            LocalDate next = around.settings()
                    .schedules()
                    .forSymbol(symbol)
                    .gridAfter(closed.day())
                    .day();
            owe(symbol, next, closed.day());
        } else if (event instanceof Event.DayOpened opened) {
            needModelFor(symbol, opened.day());
        } else if (event instanceof Event.HistoryLoaded loaded && status(symbol).stale()) {
            needModelFor(symbol, loaded.next());
        } else if (event instanceof Event.RefitAwaited awaited) {
            queue.startMore();
            queue.awaitOne(awaited.turn().nanosLeft());
            collect(awaited.turn());
        }
    }

    private void historyChanging(String symbol, boolean live) {
        if (live && status(symbol).due() != null) {
            // Stragglers follow every live close. The refit starts again with them rather than hold the stream up.
            enqueue(symbol);
            return;
        }
        settle(symbol);
        if (!status(symbol).stale()) {
            save(symbol, status(symbol).outdated());
        }
    }

    private void needModelFor(String symbol, LocalDate day) {
        if (!day.equals(status(symbol).due())) {
            settle(symbol);
            if (!status(symbol).isFittedFor(day)) {
                owe(symbol, day, null);
            }
        }
    }

    private void owe(String symbol, LocalDate day, @Nullable LocalDate closed) {
        save(symbol, status(symbol).owing(day, closed));
        enqueue(symbol);
    }

    private void enqueue(String symbol) {
        queue.add(symbol);
        collecting.start();
    }

    private void collect(Turns.Turn turn) {
        queue.startMore();
        for (String symbol : queue.done()) {
            settle(symbol);
            if (!turn.hasTime()) {
                break;
            }
        }
        if (queue.size() == 0) {
            collecting.stop();
        }
    }

    private void settle(String symbol) {
        if (status(symbol).due() == null) {
            return;
        }
        RefitQueue.Finished finished = queue.take(symbol);
        Night night = finished.night();
        Model model = finished.result().model();
        LocalDate day = night.next().day();
        stores.writeLosses(night, finished.result()).forEach(score -> send(symbol, score, ForecastTopology.SCORES));
        RefitStatus status = status(symbol).refitted(day, fingerprint, night.usableDays(), model != null);
        // The status first: a query that reads it before and after the tables can then tell a torn read.
        save(symbol, status);
        if (model != null) {
            stores.models.put(symbol, status.serial(), day, model);
            publishDayAhead(night, model);
        } else if (night.usableDays() < settings.minDays()) {
            LOG.info(
                    "{} has {} usable days before {} and needs {} more to be forecast; 'daycurve replay --history' loads them",
                    symbol,
                    night.usableDays(),
                    day,
                    settings.minDays() - night.usableDays());
        }
        stores.rows.replace(symbol, model);
        send(symbol, new Event.ModelReplaced(stores.rows), ForecastTopology.UPDATE);
        around.commits().refitted(context());
    }

    private void publishDayAhead(Night night, Model model) {
        for (Method method : settings.enabledMethods()) {
            if (method.isDayAhead()) {
                send(
                        night.symbol(),
                        ForecastRecords.dayAhead(
                                night.symbol(),
                                method.name(),
                                night.next(),
                                model.info(),
                                model.update(method, new double[0])),
                        ForecastTopology.sinkOf(method));
                around.meters().forecasts(method).increment();
            }
        }
    }

    private Night read(String symbol) {
        return stores.read(symbol, status(symbol));
    }

    private RefitStatus status(String symbol) {
        return around.refitOf(symbol);
    }

    private void save(String symbol, RefitStatus status) {
        note(symbol, status);
        stores.models.put(symbol, status);
    }

    private void note(String symbol, RefitStatus status) {
        symbols.add(symbol);
        around.refits().put(symbol, status);
    }

    private void send(String symbol, Object value, String node) {
        context().forward(new Record<>(symbol, value, context().currentSystemTimeMs()), node);
    }
}
