package io.daycurve.streams.query;

import io.daycurve.streams.ServiceView;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;

/** Which instance holds which partition's stores. Addresses are {@code host:port}. */
public final class Placement {
    private final ServiceView view;

    Placement(ServiceView view) {
        this.view = view;
    }

    public String namespace() {
        return view.cluster().topics().namespace();
    }

    public int partitions() {
        return view.partitions();
    }

    public int partitionOf(String symbol) {
        return view.partitionOf(symbol);
    }

    /** The partitions that this instance has restored and is processing. */
    public SortedSet<Integer> here() {
        SortedSet<Integer> partitions = new TreeSet<>();
        view.streams().metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .forEach(task -> partitions.add(task.taskId().partition()));
        return partitions;
    }

    /**
     * The address of the instance that holds the partition; empty if this one does.
     *
     * @throws QueryException while that is not settled
     */
    public Optional<String> holderOf(int partition) {
        // The state comes first: if it is RUNNING, a partition that is then missing here is not merely restoring.
        boolean settled = view.streams().state() == KafkaStreams.State.RUNNING;
        if (here().contains(partition)) {
            return Optional.empty();
        }
        if (!settled) {
            throw QueryException.restoring();
        }
        TopicPartition ticks = new TopicPartition(view.cluster().topics().ticks(), partition);
        return Optional.of(view.streams().metadataForAllStreamsClients().stream()
                .filter(instance -> instance.topicPartitions().contains(ticks))
                .map(Placement::address)
                .findAny()
                .orElseThrow(() -> QueryException.unavailable(
                        "no instance is known to hold " + ticks + " (each needs its own --http-advertise)")));
    }

    private static String address(StreamsMetadata instance) {
        String host = instance.host();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + instance.port();
    }
}
