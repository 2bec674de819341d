package org.rifjena.infgraph;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphEvents;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.compose.Union;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.reasoner.BaseInfGraph;
import org.apache.jena.reasoner.Derivation;
import org.apache.jena.reasoner.Finder;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.StandardValidityReport;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.ValidityReport;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.explain.Explainer;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;

/**
 * A graph with its conclusions, under Jena's contract for inference. Writes go to the base graph; each read first
 * brings the conclusions up to date.
 */
public final class RifInfGraph extends BaseInfGraph {
    private final Rulebase rulebase;
    private final @Nullable Graph schema;
    private final Graph deductions = new Deductions();
    private final DeductionEvents events = new DeductionEvents(deductions, this);
    private volatile LiveClosure live;

    RifInfGraph(RifReasoner reasoner, Rulebase rulebase, @Nullable Graph schema, Graph data) {
        super(data, reasoner);
        this.rulebase = rulebase;
        this.schema = schema;
        this.live = new LiveClosure(rulebase, withSchema(data));
    }

    private Graph withSchema(Graph data) {
        return schema == null ? data : new Union(data, schema);
    }

    /** Whether this graph was made with the reasoner of these very rules. */
    public boolean follows(Rulebase rules) {
        return rulebase.equals(rules);
    }

    /** The current conclusions. */
    public Materialisation closure() {
        checkOpen();
        Materialisation closure = live.current();
        events.advanceTo(closure);
        return closure;
    }

    /** Reasoning waits for the next read, unless someone waits for its events. That read reports any failure. */
    private void afterWrite() {
        if (events.areWanted()) {
            live.attempt().ifPresent(events::advanceTo);
        }
    }

    /** The base graph with the schema: what the conclusions were drawn from, apart from imports. */
    public Graph premises() {
        return live.data();
    }

    /** Explains the conclusions, which this brings up to date. */
    public Explainer explainer() {
        Materialisation closure = closure();
        return new Explainer(closure.rulebase(), closure.snapshot(), premises());
    }

    /** All warnings about the rules, the data and the current conclusions. */
    public List<Diagnostic> warnings() {
        return closure().warnings();
    }

    private Materialisation readable() {
        Materialisation closure = closure();
        if (rulebase.settings().failsReads()) {
            closure.requireConsistent();
        }
        return closure;
    }

    @Override
    public synchronized void prepare() {
        readable();
    }

    @Override
    public synchronized boolean isPrepared() {
        return live.isCurrent();
    }

    @Override
    public synchronized void rebind() {
        rebind(getRawGraph());
    }

    @Override
    public synchronized void rebind(Graph data) {
        LiveClosure old = live;
        live = new LiveClosure(rulebase, withSchema(data));
        old.close();
        super.rebind(data);
        super.rebind();
    }

    @Override
    protected ExtendedIterator<Triple> graphBaseFind(Node subject, Node predicate, Node object) {
        return readable().over(live.data()).find(subject, predicate, object);
    }

    @Override
    public ExtendedIterator<Triple> findWithContinuation(TriplePattern pattern, @Nullable Finder continuation) {
        ExtendedIterator<Triple> own = find(pattern.asTripleMatch());
        return continuation == null || continuation.equals(fdata) ? own : own.andThen(continuation.find(pattern));
    }

    @Override
    public int graphBaseSize() {
        return readable().over(live.data()).size();
    }

    @Override
    public boolean isEmpty() {
        return !contains(Triple.ANY);
    }

    @Override
    public synchronized void performAdd(Triple triple) {
        getRawGraph().add(triple);
        afterWrite();
    }

    @Override
    public void performDelete(Triple triple) {
        getRawGraph().delete(triple);
        afterWrite();
    }

    @Override
    public void remove(Node subject, Node predicate, Node object) {
        getRawGraph().remove(subject, predicate, object);
        getEventManager().notifyEvent(this, GraphEvents.remove(subject, predicate, object));
        afterWrite();
    }

    @Override
    public void clear() {
        super.clear();
        afterWrite();
    }

    @Override
    public Graph getDeductionsGraph() {
        prepare();
        return deductions;
    }

    @Override
    public @Nullable Graph getSchemaGraph() {
        return schema;
    }

    @Override
    public InfGraph cloneWithPremises(Graph premises) {
        return getReasoner().bind(new Union(getRawGraph(), premises));
    }

    /** Each violation and clash is an error, and each warning a warning. A report's extension is its diagnostic. */
    @Override
    public ValidityReport validate() {
        StandardValidityReport report = new StandardValidityReport();
        for (List<Diagnostic> messages : List.of(closure().inconsistencies(), warnings())) {
            messages.forEach(it -> report.add(it.isError(), it.code().name(), it.render(), it));
        }
        return report;
    }

    /** One derivation of a conclusion, which is searched for now; none of any other triple. */
    @Override
    public Iterator<Derivation> getDerivation(Triple triple) {
        return explainer().lastStep(triple).<Derivation>map(step -> new ProofDerivation(triple, step, this)).stream()
                .iterator();
    }

    @Override
    public void close() {
        live.close();
        super.close();
    }

    /** The listed conclusions as they are at each read. */
    private final class Deductions extends GraphBase {
        @Override
        protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
            Materialisation model = readable();
            if (!pattern.getObject().isLiteral()) {
                return model.listed(pattern);
            }
            // Which spellings of a literal match is for the whole graph to say.
            return model.over(live.data()).find(pattern).filterKeep(model::lists);
        }

        @Override
        protected PrefixMapping createPrefixMapping() {
            return getRawGraph().getPrefixMapping();
        }
    }
}
