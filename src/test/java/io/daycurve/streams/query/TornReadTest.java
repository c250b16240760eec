package io.daycurve.streams.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.forecast.History;
import io.daycurve.forecast.Lambdas;
import io.daycurve.forecast.Model;
import io.daycurve.forecast.ModelSettings;
import io.daycurve.market.Market;
import io.daycurve.market.Schedule;
import io.daycurve.market.Schedules;
import io.daycurve.streams.ServiceSettings;
import io.daycurve.streams.Topics;
import io.daycurve.streams.store.Layout;
import io.daycurve.streams.store.RefitStatus;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/** A refit's writes, step by step, around a query's reads. */
class TornReadTest {
    private static final LocalDate DAY = LocalDate.of(2024, 8, 27);
    private static final Schedule SCHEDULE = Schedule.of(Market.of("XASX"), Duration.ofHours(1));
    private static final ModelSettings SETTINGS = ModelSettings.defaults().withBootstrap(100);

    private final PartitionStores stores =
            PartitionStores.of(name -> Stores.inMemoryKeyValueStore(name).get(), SETTINGS);

    @Test
    void aReadThatARefitOverlapsIsKnownToBeTorn() {
        writeModel(saveStatus());
        PublishedForecasts before = read();
        assertThat(before.wasTorn()).isFalse();

        RefitStatus next = saveStatus();
        PublishedForecasts during = read();
        assertThat(before.wasTorn()).isTrue();

        writeModel(next);
        assertThat(during.wasTorn()).isTrue();
        assertThat(read().wasTorn()).isFalse();
    }

    @Test
    void aModelThatIsHalfWrittenIsNeverTakenForAWarmUp() {
        stores.partialCurves().add("A", Layout.of(SCHEDULE, DAY));
        SymbolQueries queries =
                new SymbolQueries("A", ServiceSettings.of(new Topics("t"), Schedules.of(SCHEDULE), SETTINGS), stores);
        RefitStatus status = saveStatus();
        assertThatThrownBy(queries::model)
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.isPassing()).isTrue());

        writeModel(status);
        assertThat(queries.model().at("/model/trainingDays").asInt()).isEqualTo(30);
    }

    private PublishedForecasts read() {
        return new PublishedForecasts("A", SCHEDULE, stores, SETTINGS.fingerprint());
    }

    private RefitStatus saveStatus() {
        RefitStatus status = stores.models().status("A").refitted(DAY, SETTINGS.fingerprint(), 30, true);
        stores.models().put("A", status);
        return status;
    }

    private void writeModel(RefitStatus status) {
        Random random = new Random(status.serial());
        int points = SCHEDULE.gridOn(DAY).points();
        List<LocalDate> days = DAY.minusDays(30).datesUntil(DAY).toList();
        History history = History.of(
                days, days.stream().map(day -> random.doubles(points).toArray()).toList());
        stores.models()
                .put(
                        "A",
                        status.serial(),
                        DAY,
                        Model.fit(SETTINGS, "A", DAY, history, Lambdas.choose(List.of()), points));
    }
}
