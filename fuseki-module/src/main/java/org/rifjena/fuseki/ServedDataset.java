package org.rifjena.fuseki;

import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.DatasetGraphWrapperView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rifjena.RifDataset;
import org.rifjena.spi.Internals;

/**
 * An inferred dataset as Fuseki's administration needs to see it. It claims to wrap the base, where compaction looks
 * for TDB2, but sends every call to the inferred dataset, other than the one that a backup makes.
 */
public final class ServedDataset extends DatasetGraphWrapper implements DatasetGraphWrapperView {
    private final RifDataset inferred;
    private final RuleStore rules;
    private final ServiceLog log;
    private final ChangeFeed feed;
    private final ServiceMetrics metrics;
    private final Writes writes;
    private final CleanStop stop = new CleanStop(this);

    ServedDataset(DatasetGraph base, RifDataset inferred, RuleStore rules, ServiceLog log, long history) {
        super(base, inferred.getContext());
        this.inferred = inferred;
        this.rules = rules;
        this.log = log;
        this.feed = new ChangeFeed(inferred, history);
        this.metrics = new ServiceMetrics(inferred);
        this.writes = new Writes(inferred, metrics);
    }

    /** The served dataset that this one is, or wraps. */
    static Optional<ServedDataset> within(DatasetGraph dataset) {
        DatasetGraph inner = dataset;
        while (!(inner instanceof ServedDataset) && inner instanceof DatasetGraphWrapper wrapper) {
            inner = wrapper.getWrapped();
        }
        return inner instanceof ServedDataset served ? Optional.of(served) : Optional.empty();
    }

    /** Gives each one that a server offers, with the name of its service. */
    static void forEachIn(DataAccessPointRegistry server, BiConsumer<String, ServedDataset> action) {
        for (DataAccessPoint point : server.accessPoints()) {
            Optional.ofNullable(point.getDataService().getDataset())
                    .flatMap(ServedDataset::within)
                    .ifPresent(served -> action.accept(point.getName(), served));
        }
    }

    public RifDataset inferred() {
        return inferred;
    }

    RuleStore rules() {
        return rules;
    }

    ChangeFeed feed() {
        return feed;
    }

    ServiceMetrics metrics() {
        return metrics;
    }

    Writes writes() {
        return writes;
    }

    CleanStop stop() {
        return stop;
    }

    /** Writes one, and logs and gives a line that says so. */
    String checkpoint() {
        long start = System.nanoTime();
        inferred.checkpoint();
        String line = String.format(
                Locale.ROOT, "The checkpoint is up to date, after %.2f s", (System.nanoTime() - start) / 1e9);
        log.info().accept(line);
        return line;
    }

    @Override
    public void close() {
        stop.disarm();
        inferred.close();
    }

    /** An update takes its context from here, and with it the signal that cancels it. */
    @Override
    public Context getContext() {
        Context shared = super.getContext();
        return writes.current()
                .map(write -> shared.copy().set(ARQConstants.symCancelQuery, write.cancelled()))
                .orElse(shared);
    }

    ServiceLog log() {
        return log;
    }

    /** The asserted data alone: this is how Fuseki 6 reads a dataset for a backup. */
    @Override
    public Iterator<Quad> find() {
        return Internals.storedQuads(inferred);
    }

    /** Fuseki 5 asks for the same with four nulls, which no query does. */
    @Override
    public Iterator<Quad> find(@Nullable Node g, @Nullable Node s, @Nullable Node p, @Nullable Node o) {
        return g == null && s == null && p == null && o == null ? find() : super.find(g, s, p, o);
    }

    @Override
    public boolean isInTransaction() {
        return inferred.isInTransaction();
    }

    @Override
    public PrefixMap prefixes() {
        return inferred.prefixes();
    }

    @Override
    protected DatasetGraph getR() {
        return inferred;
    }

    @Override
    protected DatasetGraph getW() {
        return inferred;
    }

    @Override
    protected DatasetGraph getG() {
        return inferred;
    }

    @Override
    protected DatasetGraph getT() {
        return inferred;
    }
}
