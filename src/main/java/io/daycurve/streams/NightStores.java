package io.daycurve.streams;

import io.daycurve.avro.Score;
import io.daycurve.curve.DayCurve;
import io.daycurve.curve.Fitness;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.market.DayGrid;
import io.daycurve.market.Schedule;
import io.daycurve.streams.store.DayCurveStore;
import io.daycurve.streams.store.ModelStore;
import io.daycurve.streams.store.PublicationLog;
import io.daycurve.streams.store.RefitStatus;
import io.daycurve.streams.store.ScoreStore;
import io.daycurve.streams.store.StoredModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Night}'s inputs from a task's stores, and writes its results back. Stream thread only. */
final class NightStores {
    final ModelStore models;
    final ModelRows rows;

    private final ServiceSettings settings;
    private final DayCurveStore dayCurves;
    private final ScoreStore scores;
    private final PublicationLog log;

    NightStores(ProcessingContext context, Surroundings around) {
        this.settings = around.settings();
        this.models = new ModelStore(context.getStateStore(ModelStore.NAME), settings.model());
        this.rows = new ModelRows(models, around);
        this.dayCurves = DayCurveStore.of(context);
        this.scores = new ScoreStore(context.getStateStore(ScoreStore.NAME), settings.model());
        this.log = PublicationLog.of(context);
    }

    Night read(String symbol, RefitStatus status) {
        ModelSettings model = settings.model();
        Schedule schedule = settings.schedules().forSymbol(symbol);
        // The day itself, unless the calendar has since made it a holiday.
        DayGrid next = schedule.gridAfter(Objects.requireNonNull(status.due()).minusDays(1));
        return new Night(
                model,
                symbol,
                next,
                dayCurves.latest(symbol, schedule, next.day(), model.historyDays() + 1, day -> day.trains(next)),
                closed(symbol, schedule, status.unscored()),
                model.usesLambdas() ? scores.lambdaLosses(symbol, next.regularHours()) : List.of());
    }

    private Night.@Nullable Closed closed(String symbol, Schedule schedule, @Nullable LocalDate day) {
        DayCurve curve = day == null ? null : dayCurves.get(symbol, schedule, day);
        if (curve == null) {
            return null;
        }
        StoredModel model = models.current(symbol);
        List<Night.Published> forecasts = new ArrayList<>();
        if (model != null && model.day().equals(day)) {
            for (PublicationLog.Publication bar : log.latestDay(symbol)) {
                if (bar.serial() == model.serial()) {
                    forecasts.add(new Night.Published(
                            bar.seen(), rows.at(symbol, model, bar.seen().points())));
                }
            }
        }
        return new Night.Closed(curve, model, forecasts);
    }

    /** Stores the closed day's losses, and gives the scores to publish. */
    List<Score> writeLosses(Night night, Night.Result result) {
        List<Score> updated = new ArrayList<>();
        if (night.closed() != null) {
            DayCurve day = night.closed().curve();
            result.scores().forEach((method, losses) -> {
                scores.put(night.symbol(), method, day.day(), day.fitness() == Fitness.USABLE, losses);
                updated.add(Objects.requireNonNull(scores.score(night.symbol(), method)));
            });
            if (result.lambdaLosses() != null) {
                scores.put(night.symbol(), day.day(), day.grid().regularHours(), result.lambdaLosses());
            }
        }
        return updated;
    }
}
