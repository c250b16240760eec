package io.daycurve.cli;

import io.daycurve.feed.TickSource;
import io.daycurve.market.Schedules;
import io.daycurve.streams.Cluster;
import io.daycurve.streams.Connection;
import io.daycurve.streams.Envelope;
import io.daycurve.streams.TickSender;
import io.daycurve.wire.Wire;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Sends the ticks of price files to the service.")
final class ReplayCommand extends Subcommand {
    private static final Duration PROGRESS_PERIOD = Duration.ofSeconds(10);

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Price files; - is standard input.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--history", description = "Only load the days, to be trained on; forecast none of them.")
    private boolean history;

    @Option(names = "--speed", paramLabel = "N|max", description = "A multiple of real time, or max (default).")
    private String speed = "max";

    @Mixin
    private MarketOptions market = new MarketOptions();

    @Mixin
    private FileOptions reading = new FileOptions();

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    private PartitionOptions partitions = new PartitionOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        Schedules schedules = market.schedules();
        Replayer.Plan plan = new Replayer.Plan(
                history ? Long.MAX_VALUE : Long.MIN_VALUE, 0, Speed.parse(speed), Envelope.REPLAY_END);
        Connection to = connection.connection();
        try (TickSource ticks = reading.open(files, schedules, err);
                Session session = new Session()) {
            Cluster cluster = session.own(Cluster.connect(to, connection.topics()));
            Wire wire = session.own(to.openWire());
            cluster.ensureTicks(partitions.wanted());
            Replayer replayer =
                    new Replayer(session.own(new TickSender(cluster, wire)), session, schedules, ticks.counts(), plan);
            session.background("progress", () -> {
                while (session.pause(PROGRESS_PERIOD)) {
                    err.println("Sent " + replayer.sent() + " of " + ticks.total() + " ticks");
                }
            });
            replayer.send(ticks);
            err.println(
                    session.isActive()
                            ? "Sent " + ticks.total() + (history ? " ticks of history to " : " ticks to ")
                                    + cluster.topics().ticks()
                            : "Stopped part of the way. Sending the same files again is harmless.");
        }
    }
}
