package io.daycurve.streams;

import io.daycurve.wire.Wire;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * What the processors of one instance share.
 *
 * @param partitions those of the ticks topic
 * @param brokerStampsTicks whether that topic has {@code LogAppendTime}
 * @param caughtUpTo a wall-clock instant such that every tick that reached Kafka before it has been processed
 * @param refitPool where models are fitted, off the stream thread
 * @param roomForTables the bytes of heap that {@link HotTables} may still take
 */
record Surroundings(
        ServiceSettings settings,
        int partitions,
        boolean brokerStampsTicks,
        Wire wire,
        RegistryWait registry,
        LongSupplier caughtUpTo,
        RefitPool refitPool,
        AtomicLong roomForTables,
        CommitPace commits,
        ServiceMeters meters) {}
