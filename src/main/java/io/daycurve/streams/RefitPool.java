package io.daycurve.streams;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An instance's refit threads, and the count of refits that have been read but not yet stored. Each of those holds two
 * models' tables on the heap, up to 100 MB, so all the tasks together keep only enough to leave no thread idle.
 */
final class RefitPool {
    private final Executor threads;
    private final int room;
    private final AtomicInteger inHand = new AtomicInteger();

    RefitPool(Executor threads, int count) {
        this.threads = threads;
        this.room = count + 2;
    }

    boolean hasRoom() {
        return inHand.get() < room;
    }

    void entered() {
        inHand.incrementAndGet();
    }

    void left(int count) {
        inHand.addAndGet(-count);
    }

    void execute(Runnable refit) {
        threads.execute(refit);
    }
}
