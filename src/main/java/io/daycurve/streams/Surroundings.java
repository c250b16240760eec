package io.daycurve.streams;

import io.daycurve.streams.store.RefitStatus;
import io.daycurve.wire.Wire;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * What the processors of one instance share.
 *
 * @param partitions those of the ticks topic
 * @param brokerStampsTicks whether that topic has {@code LogAppendTime}
 * @param caughtUpTo a wall-clock instant such that every tick that reached Kafka before it has been processed
 * @param refitPool where models are fitted, off the stream thread
 * @param refits how each symbol's nightly work stands, as {@link RefitProcessor} keeps it; safe for several threads
 * @param rowFiles where each task gets its {@link RowFile}
 */
record Surroundings(
        ServiceSettings settings,
        int partitions,
        boolean brokerStampsTicks,
        Wire wire,
        RegistryWait registry,
        LongSupplier caughtUpTo,
        RefitPool refitPool,
        Map<String, RefitStatus> refits,
        RowFile.Source rowFiles,
        CommitPace commits,
        Turns turns,
        ReadAhead readAhead,
        ServiceMeters meters) {
    RefitStatus refitOf(String symbol) {
        return refits.getOrDefault(symbol, RefitStatus.NEW);
    }
}
