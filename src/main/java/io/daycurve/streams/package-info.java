/**
 * The service on Kafka. {@link io.daycurve.streams.Service} runs the topology that {@link
 * io.daycurve.streams.ForecastTopology} lays out. Its four processors only move things: each reads its stores, calls the
 * plain Java of {@code curve} and {@code forecast}, writes its stores and forwards. {@link io.daycurve.streams.Cluster}
 * looks after topics, and {@link io.daycurve.streams.TickSender} and {@link io.daycurve.streams.TopicReader} are the
 * clients behind the commands.
 */
@NullMarked
package io.daycurve.streams;

import org.jspecify.annotations.NullMarked;
