package io.daycurve.cli;

import io.daycurve.embedded.LocalCluster;
import io.daycurve.streams.Cluster;
import io.daycurve.streams.Connection;
import io.daycurve.streams.Service;
import io.daycurve.streams.ServiceSettings;
import io.daycurve.streams.query.Queries;
import io.daycurve.web.WebServer;
import io.daycurve.wire.Wire;
import java.io.PrintWriter;
import java.nio.file.Path;

/** One instance with its clients, as {@code run} and {@code demo} put it together. The session closes them. */
record Node(Cluster cluster, Wire wire, Service service) {
    static Node prepare(Session session, Connection connection, ServiceSettings settings, Service.Instance instance) {
        Cluster cluster = session.own(Cluster.connect(connection, settings.topics()));
        Wire wire = session.own(connection.openWire());
        Service service = session.own(Service.prepare(cluster, wire, settings, instance));
        session.failWith(service.failure());
        return new Node(cluster, wire, service);
    }

    /** Starts to process, and to answer over HTTP. */
    void start(Session session, WebServer web, boolean simulated) {
        service.start(web.advertised());
        web.serve(session.own(new Queries(service, web.meters())), simulated);
    }

    /** Starts the local broker and registry, and gives the way to them. */
    static Connection startLocal(
            Session session,
            ConnectionOptions options,
            Path dataDir,
            int brokerPort,
            int registryPort,
            PrintWriter err) {
        LocalCluster local = session.own(
                LocalCluster.start(dataDir, options.brokerPort(brokerPort), options.registryPort(registryPort)));
        session.failWith(local.failure());
        err.println("Local Kafka at " + local.bootstrapServers() + ", schema registry at " + local.registryUrl());
        return options.connection(local.bootstrapServers(), local.registryUrl());
    }
}
