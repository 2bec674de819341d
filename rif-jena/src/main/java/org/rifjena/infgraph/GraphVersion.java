package org.rifjena.infgraph;

import static org.apache.commons.lang3.reflect.MethodUtils.invokeMethod;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;
import org.apache.jena.sparql.graph.GraphUnionRead;
import org.apache.jena.system.buffering.BufferingGraph;
import org.jspecify.annotations.Nullable;

/**
 * Tells the states of a graph apart that changes without telling its listeners, as the graphs of a dataset do. Jena has
 * no interface for this, so it takes reflection. Where that fails the version is unknown, which is slower but as safe.
 */
@FunctionalInterface
interface GraphVersion {
    GraphVersion UNKNOWN = () -> null;

    /** A value that is equal only for the same triples, as this thread sees them now; or null if there is no telling. */
    @Nullable
    Object now();

    /** Empty for a graph that reports its changes. */
    static Optional<GraphVersion> of(Graph graph) {
        if (graph instanceof GraphView view) {
            DatasetGraph dataset = view.getDataset();
            return Optional.of(dataset.getClass() == DatasetGraphInMemory.class ? inMemory(view) : () -> tdb2(dataset));
        }
        return graph instanceof GraphUnionRead || graph instanceof BufferingGraph
                ? Optional.of(UNKNOWN)
                : Optional.empty();
    }

    /** The dataset's indexes are persistent maps, so each write, committed or not, makes a new root. */
    private static GraphVersion inMemory(GraphView view) {
        try {
            DatasetGraph dataset = view.getDataset();
            String name = view.getGraphName() == null ? "defaultGraph" : "quadsIndex";
            Object table = FieldUtils.readField(dataset, name, true);
            Map<?, ?> indexes = (Map<?, ?>) FieldUtils.readField(table, "indexBlock", true);
            Object index = indexes.values().iterator().next();
            AtomicReference<?> committed = (AtomicReference<?>) FieldUtils.readField(index, "current", true);
            ThreadLocal<?> own = (ThreadLocal<?>) FieldUtils.readField(index, "local", true);
            return () -> dataset.isInTransaction() ? own.get() : committed.get();
        } catch (ReflectiveOperationException | RuntimeException otherInternals) {
            return UNKNOWN;
        }
    }

    /** TDB2 counts commits, from the start for the storage that a compaction makes. It does not count single writes. */
    private static @Nullable Object tdb2(DatasetGraph dataset) {
        DatasetGraph storage =
                isTdb2(dataset, "DatasetGraphSwitchable") ? ((DatasetGraphWrapper) dataset).getWrapped() : dataset;
        if (!isTdb2(storage, "DatasetGraphTDB")
                || !storage.isInTransaction()
                || storage.transactionMode() != ReadWrite.READ) {
            return null;
        }
        try {
            Object transaction = invokeMethod(invokeMethod(storage, "getTxnSystem"), "getThreadTransaction");
            return List.of(storage, invokeMethod(transaction, "getDataVersion"));
        } catch (ReflectiveOperationException otherInternals) {
            return null;
        }
    }

    /** By name, since the library does not depend on TDB2. */
    private static boolean isTdb2(DatasetGraph dataset, String className) {
        return dataset.getClass().getName().equals("org.apache.jena.tdb2.store." + className);
    }
}
