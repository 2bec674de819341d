package org.rifjena.cli.serve;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.FusekiException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.fuseki.main.sys.InitFusekiMain;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdfpatch.system.InitPatch;
import org.apache.jena.sys.JenaSubsystemLifecycle;
import org.apache.jena.tdb2.sys.InitTDB2;
import org.rifjena.cli.workbench.WorkbenchServlet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.fuseki.InitRif;
import org.rifjena.fuseki.Operations;
import org.rifjena.fuseki.RifModule;
import org.rifjena.fuseki.ServedDataset;

/** A Fuseki in this process, with one dataset, every operation on it, and the workbench. */
public final class LocalServer implements AutoCloseable {
    private static final String DATASET = "/ds";
    private static final int MAX_PORT = 65_535;

    /** Each writer that waits holds one, and a request to cancel has to find one free. */
    private static final int THREADS = 200;

    private final FusekiServer server;

    private LocalServer(FusekiServer server) {
        this.server = server;
    }

    /** Starts the parts of Jena that only a server needs, which {@code rif.jar} hides from Jena's own start. */
    public static void startJena() {
        List.of(new InitTDB2(), new InitPatch(), new InitFusekiMain(), new InitRif())
                .forEach(JenaSubsystemLifecycle::start);
    }

    /** Starts to listen. The workbench's queries get the rules' time limit, if they have one. */
    public static LocalServer start(
            ServedDataset dataset, int port, boolean everyInterface, Optional<Duration> timeout) {
        if (port < 0 || port > MAX_PORT) {
            throw new RifException(ServerCode.CANNOT_LISTEN.at(Span.NONE, "port " + port, "there is no such port"));
        }
        DataService.Builder service = DataService.newBuilder(dataset)
                .withStdServices(true)
                .addEndpoint(Operations.RULES_WRITE, "rules")
                .addEndpoint(Operations.CHECK, "check")
                .addEndpoint(Operations.QUERY, "rif-query")
                .addEndpoint(Operations.EXPLAIN, "explain")
                .addEndpoint(Operations.STATS, "stats")
                .addEndpoint(Operations.CHANGES, "changes")
                .addEndpoint(Operations.WORK, "work")
                .addEndpoint(Operations.CHECKPOINT, "checkpoint");
        FusekiServer.Builder builder = FusekiServer.create()
                .fusekiModules(FusekiModules.create(new RifModule()))
                .maxServerThreads(THREADS)
                .port(port)
                .loopback(!everyInterface)
                .enableCors(false, null)
                .enablePing(true)
                .enableMetrics(true)
                .addFilter(
                        "/*",
                        new SameSiteFilter(!everyInterface, dataset.getContext().isTrue(ARQ.httpServiceAllowed)))
                .add(DATASET, service);
        WorkbenchServlet.addTo(builder, dataset.inferred(), timeout);
        FusekiServer server = builder.build();
        try {
            return new LocalServer(server.start());
        } catch (FusekiException e) {
            server.stop();
            throw new RifException(ServerCode.CANNOT_LISTEN.at(
                    Span.NONE,
                    "port " + port,
                    String.valueOf(ExceptionUtils.getRootCause(e).getMessage())));
        }
    }

    public String url() {
        return origin() + DATASET;
    }

    public String workbenchUrl() {
        return origin() + "/";
    }

    private String origin() {
        return "http://localhost:" + server.getHttpPort();
    }

    /** Waits until the process ends or the thread is interrupted. */
    @SuppressWarnings("EmptyCatch")
    public void await() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            // The request to stop. With the flag set again, the files of the store could not be closed.
        }
    }

    @Override
    public void close() {
        server.stop();
    }
}
