package org.rifjena.dataset;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.TxnType;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.dataset.GraphName.Part;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;

/**
 * A transactional dataset with the conclusions of rules. Reads see data and conclusions of one commit; writes change
 * the asserted data in the base, which nothing else may write. Outside a transaction, each call is one.
 */
public final class InferredDataset extends TransactionalDataset {
    private final DatasetGraph base;
    private final StoredGraphs stored;

    private final Optional<Checkpoint> checkpoint;
    private final Consumer<Diagnostic> warnings;

    private InferredDataset(DatasetState start, Optional<Checkpoint> checkpoint, Consumer<Diagnostic> warnings) {
        super(start.stored().base(), start, warnings);
        this.checkpoint = checkpoint;
        this.warnings = warnings;
        this.stored = start.stored();
        this.base = stored.base();

        getContext().putAll(base.getContext());
        GraphTransfers.applyTo(getContext());
    }

    /**
     * Draws the conclusions of the data, unless it is to be repaired. Violations that it has already are warnings.
     *
     * @param warnings gets those of the start, and later those of each commit
     */
    public static InferredDataset open(
            Rulebase rules, DatasetGraph base, DataImports imports, Consumer<Diagnostic> warnings, boolean repair) {
        DatasetState empty = DatasetState.withoutConclusions(rules, base, imports);
        Optional<Checkpoint> checkpoint = Checkpoint.of(empty.stored());
        DatasetState start = repair
                ? empty
                : Txn.calculateRead(empty.stored().base(), () -> Change.start(empty, checkpoint, warnings));
        return new InferredDataset(start, checkpoint, warnings);
    }

    /** The asserted data, for reading within a transaction of this dataset. */
    public DatasetGraph base() {
        return base;
    }

    /**
     * Puts other rules, with the same choice of graphs, in force, in a transaction of its own. If they reach a limit or
     * add a violation, it throws and the old rules stay.
     *
     * @param record stores the replacement; it runs last, and may still prevent it by throwing
     */
    public void replaceRules(Rulebase rules, Runnable record) {
        if (!rules.settings().graphs().equals(stored.choice())) {
            throw new RifException(DatasetCode.OTHER_GRAPHS.at(Span.NONE));
        }
        begin(TxnType.WRITE);
        change().replace(rules);
        commit(() -> {
            record.run();
            base.abort();
        });
        end();
    }

    /** Whether {@link #checkpoint} can work. */
    public boolean keepsCheckpoint() {
        DatasetState state = state();
        return checkpoint.isPresent()
                && state.isReasoning()
                && state.rulebase().settings().engine() == Settings.EngineKind.INDEXED;
    }

    public boolean startedFromCheckpoint() {
        return checkpoint.filter(Checkpoint::wasUsed).isPresent();
    }

    /** Writes the conclusions of the last commit beside the store. Writers wait only while its files are read. */
    public void checkpoint() {
        if (!keepsCheckpoint()) {
            throw new RifException(DatasetCode.NO_CHECKPOINT.at(Span.NONE));
        }
        Checkpoint target = checkpoint.orElseThrow();
        synchronized (target) {
            begin(TxnType.WRITE);
            try {
                change().recountIfCompacted();
                DatasetState state = state();
                Map<String, String> fingerprints = target.fingerprints(state.rulebase());
                commit(base::abort);
                target.write(fingerprints, state);
            } catch (IOException e) {
                throw new RifException(DatasetCode.CHECKPOINT_FAILED.at(Span.NONE, target.file(), e));
            } finally {
                abort();
                end();
            }
        }
    }

    private <T> Iterator<T> reading(Supplier<Iterator<T>> read) {
        return isInTransaction()
                ? read.get()
                : Txn.calculateRead(this, () -> Iter.toList(read.get())).iterator();
    }

    private ExtendedIterator<Triple> triples(GraphName name, Node s, Node p, Node o) {
        Triple pattern = Triple.createMatch(s, p, o);
        if (name.part() != Part.ASSERTED && stored.isPartition(name.graph())) {
            return noting(() -> state().find(name, pattern));
        }
        return name.part() == Part.INFERRED
                ? NiceIterator.emptyIterator()
                : stored.asserted(name.graph()).find(pattern);
    }

    private Iterator<Quad> quads(Node graph, Node s, Node p, Node o) {
        return reading(() -> triples(GraphName.of(graph), s, p, o).mapWith(triple -> Quad.create(graph, triple)));
    }

    @Override
    protected Iterator<Quad> findAny(Node s, Node p, Node o) {
        return reading(() -> super.findAny(s, p, o));
    }

    @Override
    protected Iterator<Quad> findInDftGraph(Node s, Node p, Node o) {
        return quads(Quad.defaultGraphIRI, s, p, o);
    }

    @Override
    protected Iterator<Quad> findInSpecificNamedGraph(Node g, Node s, Node p, Node o) {
        return quads(g, s, p, o);
    }

    @Override
    protected Iterator<Quad> findInAnyNamedGraphs(Node s, Node p, Node o) {
        return reading(() -> stored.isApart()
                ? Iter.flatMap(listGraphNodes(), graph -> quads(graph, s, p, o))
                : Iter.filter(base.findNG(Node.ANY, s, p, o), quad -> isPlain(quad.getGraph())));
    }

    /** Abstract in Jena 6, as are the next two. */
    @SuppressWarnings("ProtectedMembersInFinalClass")
    protected Stream<Quad> streamInDftGraph(Node s, Node p, Node o) {
        return Iter.asStream(findInDftGraph(s, p, o));
    }

    @SuppressWarnings("ProtectedMembersInFinalClass")
    protected Stream<Quad> streamInSpecificNamedGraph(Node g, Node s, Node p, Node o) {
        return Iter.asStream(findInSpecificNamedGraph(g, s, p, o));
    }

    @SuppressWarnings("ProtectedMembersInFinalClass")
    protected Stream<Quad> streamInAnyNamedGraphs(Node s, Node p, Node o) {
        return Iter.asStream(findInAnyNamedGraphs(s, p, o));
    }

    @Override
    public Iterator<Node> listGraphNodes() {
        return reading(() -> Iter.filter(base.listGraphNodes(), InferredDataset::isPlain));
    }

    private static boolean isPlain(Node graph) {
        return GraphName.of(graph).part() == Part.WHOLE;
    }

    @Override
    public boolean containsGraph(Node graph) {
        GraphName name = GraphName.of(graph);
        return name.isDefault() || Txn.calculateRead(this, () -> base.containsGraph(name.graph()));
    }

    @Override
    public long size() {
        return Iter.count(listGraphNodes());
    }

    @Override
    public Graph getDefaultGraph() {
        return getGraph(Quad.defaultGraphNodeGenerated);
    }

    @Override
    public Graph getGraph(Node graph) {
        return Quad.isUnionGraph(graph) ? GraphView.createUnionGraph(this) : new View(graph);
    }

    /** A graph that reads triples without making quads of them. */
    private final class View extends GraphView {
        private final GraphName name;

        View(Node graph) {
            super(InferredDataset.this, graph);
            this.name = GraphName.of(graph);
        }

        @Override
        protected ExtendedIterator<Triple> graphBaseFind(Node s, Node p, Node o) {
            return WrappedIterator.create(reading(() -> triples(name, s, p, o)));
        }

        @Override
        public void remove(Node s, Node p, Node o) {
            deleteAny(name.node(), s, p, o);
        }
    }

    @Override
    public void add(Quad quad) {
        write(quad.getGraph(), (change, graph) -> change.add(Quad.create(graph, quad.asTriple())));
    }

    @Override
    public void delete(Quad quad) {
        write(quad.getGraph(), (change, graph) -> change.delete(Quad.create(graph, quad.asTriple())));
    }

    @Override
    public void deleteAny(@Nullable Node g, Node s, Node p, Node o) {
        write(g == null ? Node.ANY : g, (change, graph) -> change.deleteAny(graph, s, p, o));
    }

    @Override
    public void addGraph(Node name, Graph graph) {
        inWrite(() -> {
            List<Triple> triples = graph.find().toList();
            removeGraph(name);
            triples.forEach(triple -> add(Quad.create(name, triple)));
        });
    }

    @Override
    public void removeGraph(Node name) {
        deleteAny(name, Node.ANY, Node.ANY, Node.ANY);
    }

    private void write(@Nullable Node graph, BiConsumer<Change, Node> edit) {
        GraphName name = GraphName.of(graph == null ? Quad.defaultGraphIRI : graph);
        inWrite(() -> noting(() -> {
            if (name.part() == Part.INFERRED || !isPlain(name.graph()) || Quad.isUnionGraph(name.graph())) {
                throw new RifException(DatasetCode.GRAPH_READ_ONLY.at(Span.NONE, name.node()));
            }
            edit.accept(change(), name.graph());
            return name;
        }));
    }

    private void inWrite(Runnable action) {
        if (isInTransaction()) {
            action.run();
        } else {
            Txn.executeWrite(this, action);
        }
    }

    @Override
    public PrefixMap prefixes() {
        return base.prefixes();
    }

    @Override
    public void close() {
        try {
            if (!isInTransaction() && keepsCheckpoint()) {
                checkpoint();
            }
        } catch (RifException e) {
            e.diagnostics().forEach(it -> warnings.accept(it.withSeverity(Severity.WARNING)));
        } catch (RuntimeException e) {
            warnings.accept(DatasetCode.CHECKPOINT_FAILED
                    .at(Span.NONE, checkpoint.orElseThrow().file(), e)
                    .withSeverity(Severity.WARNING));
        }
        base.close();
    }
}
