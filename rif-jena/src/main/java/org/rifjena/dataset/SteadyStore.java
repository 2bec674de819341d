package org.rifjena.dataset;

import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;

/**
 * Keeps each reader of a TDB2 store on the storage that it began with. Compaction swaps the storage under readers, who
 * then fail, and waits for ever for the transactions that they can no longer end.
 */
final class SteadyStore extends DatasetGraphWrapper {
    private final DatasetGraphWrapper store;

    @SuppressWarnings("ThreadLocalUsage") // A thread may read several stores at once.
    private final ThreadLocal<DatasetGraph> storage = new ThreadLocal<>();

    private SteadyStore(DatasetGraphWrapper store) {
        super(store);
        this.store = store;
    }

    static DatasetGraph of(DatasetGraph base) {
        return Tdb2.of(base).filter(it -> it.store().equals(base)).isPresent()
                ? new SteadyStore((DatasetGraphWrapper) base)
                : base;
    }

    @Override
    protected DatasetGraph get() {
        DatasetGraph kept = storage.get();
        return kept == null ? store : kept;
    }

    @Override
    public void begin(ReadWrite mode) {
        begin(TxnType.convert(mode));
    }

    @Override
    public void begin(TxnType type) {
        DatasetGraph earlier = store.getWrapped();
        store.begin(type);
        if (type == TxnType.READ) {
            DatasetGraph later = store.getWrapped();
            storage.set(later.isInTransaction() ? later : earlier);
        }
    }

    @Override
    public void commit() {
        if (storage.get() == null) {
            store.commit();
        } else {
            end();
        }
    }

    @Override
    public void abort() {
        if (storage.get() == null) {
            store.abort();
        } else {
            end();
        }
    }

    @Override
    public void end() {
        DatasetGraph kept = storage.get();
        storage.remove();
        if (kept != null) {
            kept.end();
        }
        store.end();
    }
}
