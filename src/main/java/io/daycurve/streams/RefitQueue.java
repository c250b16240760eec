package io.daycurve.streams;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One task's symbols that are owed a refit. A few at a time are read and handed to the pool. Stream thread only. */
final class RefitQueue {
    private static final Logger LOG = LoggerFactory.getLogger(RefitQueue.class);

    record Finished(Night night, Night.Result result) {}

    private record Job(Night night, FutureTask<Night.Result> task) {}

    private final Surroundings around;
    private final Function<String, Night> read;
    private final Set<String> waiting = new LinkedHashSet<>();
    private final Map<String, Job> started = new LinkedHashMap<>();

    RefitQueue(Surroundings around, Function<String, Night> read) {
        this.around = around;
        this.read = read;
    }

    int size() {
        return waiting.size() + started.size();
    }

    /** If the symbol's refit has already started, its inputs have changed and it starts again. */
    void add(String symbol) {
        Job outdated = started.remove(symbol);
        if (outdated != null) {
            outdated.task().cancel(false);
            around.refitPool().left(1);
        }
        if (waiting.add(symbol) && outdated == null) {
            around.meters().refitsDue.incrementAndGet();
        }
    }

    void startMore() {
        while (!waiting.isEmpty() && around.refitPool().admits(this)) {
            around.refitPool().execute(start(waiting.iterator().next()).task());
        }
    }

    /** The symbols that {@link #take} would not wait for. */
    List<String> done() {
        List<String> done = new ArrayList<>();
        started.forEach((symbol, job) -> {
            if (job.task().isDone()) {
                done.add(symbol);
            }
        });
        return done;
    }

    /** Waits that long at most for the refit that was started first, and all of it if the pool has none of this task's. */
    void awaitOne(long nanos) {
        if (started.isEmpty()) {
            LockSupport.parkNanos(nanos);
            return;
        }
        try {
            started.values().iterator().next().task().get(nanos, TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            // It is take() that reports a failure.
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Finishes a queued symbol's refit, on this thread if the pool has not begun it. */
    Finished take(String symbol) {
        Job job = started.get(symbol);
        if (job == null) {
            job = start(symbol);
        }
        started.remove(symbol);
        around.refitPool().left(1);
        around.meters().refitsDue.decrementAndGet();
        startMore();
        job.task().run();
        try {
            return new Finished(job.night(), job.task().get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            // It would fail again on every retry, and so stop the partition's other symbols for good.
            LOG.error("The refit of {} failed, so it has no forecasts until the next. Please report this.", symbol, e);
            around.meters().refitFailures.increment();
            return new Finished(job.night(), new Night.Result(Map.of(), null, null));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    void clear() {
        around.meters().refitsDue.addAndGet(-size());
        started.values().forEach(job -> job.task().cancel(false));
        around.refitPool().left(started.size());
        around.refitPool().givesUpPlace(this);
        started.clear();
        waiting.clear();
    }

    private Job start(String symbol) {
        Night night = read.apply(symbol);
        Job job =
                new Job(night, new FutureTask<>(() -> around.meters().refitTime.recordCallable(night::run)));
        waiting.remove(symbol);
        if (waiting.isEmpty()) {
            around.refitPool().givesUpPlace(this);
        }
        started.put(symbol, job);
        around.refitPool().entered();
        return job;
    }
}
