package io.daycurve.streams.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.daycurve.FailureException;
import io.daycurve.avro.Rejected;
import io.daycurve.streams.Cluster;
import io.daycurve.streams.Outputs;
import io.daycurve.streams.TopicReader;
import io.daycurve.wire.RecordJson;
import io.daycurve.wire.RegistryUnavailableException;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The end of the rejected topic. It is read when first asked for, and followed from then on. */
public final class RecentRejections {
    public static final int KEPT = 100;

    private static final Logger LOG = LoggerFactory.getLogger(RecentRejections.class);

    private final Cluster cluster;
    private final Outputs outputs;
    private final NavigableSet<Rejected> newestFirst = new TreeSet<>(Comparator.comparing(Rejected::getReceivedAt)
            .thenComparingInt(Rejected::getPartition)
            .thenComparingLong(Rejected::getOffset)
            .reversed());
    private final Object opening = new Object();
    private volatile @Nullable TopicFollower follower;
    private volatile boolean closed;

    RecentRejections(Cluster cluster, Outputs outputs) {
        this.cluster = cluster;
        this.outputs = outputs;
    }

    /** Newest first, without the original bytes, which may be half a megabyte each. */
    public JsonNode latest(int count) {
        synchronized (opening) {
            if (follower == null && !closed) {
                follow();
            }
        }
        ArrayNode latest = JsonNodeFactory.instance.arrayNode();
        for (Rejected rejected : newest(count)) {
            latest.add(RecordJson.tree(rejected, ZoneOffset.UTC).remove(List.of("key", "value", "truncated")));
        }
        return latest;
    }

    private void follow() {
        TopicReader reader = null;
        try {
            // A transaction marker may lie after each record.
            reader = TopicReader.fromEnd(cluster, List.of(cluster.topics().rejected()), 2 * KEPT);
            add(reader.untilNow());
        } catch (RuntimeException e) {
            if (reader != null) {
                reader.close();
            }
            throw e instanceof FailureException ? QueryException.unavailable(String.valueOf(e.getMessage())) : e;
        }
        follower = new TopicFollower("rejections", reader, this::add, this::failed);
    }

    /** The next request starts again from the topic's end, and so misses none of the latest. */
    private void failed(RuntimeException error) {
        LOG.debug("Stopped following the rejected topic: {}", error.getMessage());
        synchronized (opening) {
            follower = null;
        }
    }

    private void add(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                keep((Rejected) outputs.decode(record));
            } catch (RegistryUnavailableException e) {
                throw e;
            } catch (FailureException e) {
                LOG.warn("Left out of the latest rejected ticks: {}", e.getMessage());
            }
        }
    }

    private synchronized void keep(Rejected rejected) {
        rejected.setKey(null);
        rejected.setValue(null);
        newestFirst.add(rejected);
        if (newestFirst.size() > KEPT) {
            newestFirst.pollLast();
        }
    }

    private synchronized List<Rejected> newest(int count) {
        return newestFirst.stream().limit(count).toList();
    }

    void close() {
        closed = true;
        TopicFollower running = follower;
        if (running != null) {
            running.close();
        }
    }
}
