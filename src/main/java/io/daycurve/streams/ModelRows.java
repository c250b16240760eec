package io.daycurve.streams;

import io.daycurve.forecast.Method;
import io.daycurve.forecast.Model;
import io.daycurve.streams.store.ModelStore;
import io.daycurve.streams.store.StoredModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one task's current models, from their {@link RowFile copy} if there is one. A day's rows are read for its
 * forecasts and again for its scores. Once the store's files have left the page cache, each row from there waits for the disk.
 */
final class ModelRows implements AutoCloseable {
    private final ModelStore models;
    private final List<Method> methods;
    private final RowFile copy;

    /** Until a model is {@link #replace replaced}, it has no copy and nothing to close. */
    ModelRows(ModelStore models, Surroundings around) {
        this.models = models;
        this.methods = around.settings().model().enabledMethods();
        this.copy = new RowFile(around.rowFiles());
    }

    /** One row for each of {@link StoredModel#methods}, in that order. The model is the symbol's current one. */
    List<double[]> at(String symbol, StoredModel model, int seen) {
        List<double[]> copied = copy.rows(symbol, seen);
        return copied != null
                ? copied
                : methods.stream()
                        .map(method -> models.row(symbol, model, method, seen))
                        .toList();
    }

    /** {@code model} is null while the symbol is warming up. */
    void replace(String symbol, @Nullable Model model) {
        copy.replace(
                symbol,
                model == null ? List.of() : methods.stream().map(model::table).toList());
    }

    @Override
    public void close() {
        copy.close();
    }
}
