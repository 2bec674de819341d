package org.rifjena.infgraph;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;
import org.apache.jena.sparql.core.mem.PMapTupleTable;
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
            Object table = field(DatasetGraphInMemory.class, name, dataset);
            Map<?, ?> indexes = (Map<?, ?>) field(table.getClass(), "indexBlock", table);
            Object index = indexes.values().iterator().next();
            AtomicReference<?> committed = (AtomicReference<?>) field(PMapTupleTable.class, "current", index);
            ThreadLocal<?> own = (ThreadLocal<?>) field(PMapTupleTable.class, "local", index);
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
            Object transaction = call(call(storage, "getTxnSystem"), "getThreadTransaction");
            return List.of(storage, call(transaction, "getDataVersion"));
        } catch (ReflectiveOperationException otherInternals) {
            return null;
        }
    }

    /** By name, since the library does not depend on TDB2. */
    private static boolean isTdb2(DatasetGraph dataset, String className) {
        return dataset.getClass().getName().equals("org.apache.jena.tdb2.store." + className);
    }

    private static Object field(Class<?> owner, String name, Object target) throws ReflectiveOperationException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(target);
    }

    private static Object call(Object target, String getter) throws ReflectiveOperationException {
        return target.getClass().getMethod(getter).invoke(target);
    }
}
