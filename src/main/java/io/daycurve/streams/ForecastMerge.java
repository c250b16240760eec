package io.daycurve.streams;

import io.daycurve.avro.Forecast;
import io.daycurve.forecast.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Every intraday forecast of a namespace, in an order that is the same on every run. Each partition's own order is, but
 * the order in which a consumer happens to get several partitions is not, so they are merged by time, symbol and method.
 */
public final class ForecastMerge implements AutoCloseable {
    private static final Comparator<Forecast> ORDER = Comparator.comparing(Forecast::getAsOf)
            .thenComparing(Forecast::getSymbol, CharSequence::compare)
            .thenComparing(Forecast::getMethod, CharSequence::compare);

    private final Outputs outputs;
    private final BooleanSupplier complete;
    private final List<Partition> partitions = new ArrayList<>();

    /** {@code methods} are intraday ones. {@code complete} turns true once no more forecasts will be committed. */
    public ForecastMerge(Cluster cluster, Outputs outputs, List<Method> methods, BooleanSupplier complete) {
        this.outputs = outputs;
        this.complete = complete;
        List<String> topics = methods.stream().map(cluster.topics()::forecasts).toList();
        TopicReader.perPartition(cluster, topics).forEach(reader -> partitions.add(new Partition(reader)));
    }

    /** Waits for the next; null after the last. */
    public @Nullable Forecast next() {
        Partition first = null;
        Forecast earliest = null;
        for (Partition partition : partitions) {
            Forecast head = partition.head();
            if (head != null && (earliest == null || ORDER.compare(head, earliest) < 0)) {
                first = partition;
                earliest = head;
            }
        }
        if (first != null) {
            first.head = null;
        }
        return earliest;
    }

    @Override
    public void close() {
        partitions.forEach(partition -> partition.reader.close());
    }

    private final class Partition {
        final TopicReader reader;
        Iterator<ConsumerRecord<byte[], byte[]>> records = Collections.emptyIterator();
        boolean lastStretch;

        @Nullable
        Forecast head;

        Partition(TopicReader reader) {
            this.reader = reader;
        }

        @Nullable
        Forecast head() {
            while (head == null && !lastStretch && !records.hasNext()) {
                lastStretch = complete.getAsBoolean();
                records = (lastStretch ? reader.untilNow() : reader.poll()).iterator();
            }
            if (head == null && records.hasNext()) {
                head = (Forecast) outputs.decode(records.next());
            }
            return head;
        }
    }
}
