package org.rifjena;

import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.DatasetGraphWrapperView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.rifjena.dataset.DataImports;
import org.rifjena.dataset.DatasetState;
import org.rifjena.dataset.GraphName;
import org.rifjena.dataset.InferredDataset;
import org.rifjena.dataset.Subscribers;
import org.rifjena.dataset.WarningLog;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Snapshot;
import org.rifjena.explain.Explainer;
import org.rifjena.explain.Report;
import org.rifjena.io.Locator;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.view.GraphChoice;
import org.slf4j.LoggerFactory;

/**
 * A transactional dataset that shows the data of a base, in memory or in TDB2, with its conclusions. Write to the base
 * only through it. A commit that reaches a limit or adds a violation throws, and changes nothing.
 *
 * <p>Each method here tells of this thread's transaction, a writer's own changes included, or else of the last commit.
 */
public final class RifDataset extends DatasetGraphWrapper implements DatasetGraphWrapperView {
    private final InferredDataset dataset;

    private RifDataset(InferredDataset dataset) {
        super(dataset);
        this.dataset = dataset;
    }

    /** Opens a dataset with options. Without any, {@link RuleSet#open} does. */
    public static Builder builder(RuleSet rules, DatasetGraph base) {
        return new Builder(rules.rulebase, base);
    }

    /** The answers to a condition in the default graph. */
    public Answers query(String condition) {
        return query(Quad.defaultGraphIRI, RifQuery.of(condition));
    }

    /**
     * The answers in a graph that {@link #isReasonedOver}, from its stored conclusions. In that graph's asserted view,
     * such as {@code urn:rif-jena:asserted}, they are those that the data gives with no rules.
     *
     * @throws RifException if the condition is faulty, or its answers cannot all be listed
     */
    public Answers query(Node graph, RifQuery query) {
        GraphName name = GraphName.of(graph);
        boolean asserted = name.part() == GraphName.Part.ASSERTED;
        return reading(state -> {
            Rulebase rules = state.rulebase();
            Graph data = state.premises(asserted ? name.graph() : graph);
            if (asserted) {
                return query.answer(
                        rules,
                        data.getPrefixMapping(),
                        (asked, budgets) -> QueryEvaluator.withoutRules(rules.settings(), data, asked, budgets.get()));
            }
            Snapshot model = state.conclusions(name.graph()).snapshot();
            return query.answer(
                    rules,
                    data.getPrefixMapping(),
                    (asked, budgets) -> QueryEvaluator.over(rules, model, data, asked, budgets.get()));
        });
    }

    /** Why a condition holds in the default graph, or why not. */
    public Explanation explain(String condition) {
        return explain(Quad.defaultGraphIRI, condition);
    }

    /** Why a condition holds in a graph that {@link #isReasonedOver}, or why not. */
    public Explanation explain(Node graph, String condition) {
        return explaining(graph, explainer -> explainer.explain(condition));
    }

    /** The same for a triple, which unlike a condition can have blank nodes. */
    public Explanation explain(Node graph, Triple triple) {
        return explaining(graph, explainer -> explainer.explain(triple));
    }

    private Explanation explaining(Node graph, Function<Explainer, Report> request) {
        return reading(state -> {
            Graph data = state.premises(graph);
            Snapshot model = state.conclusions(GraphChoice.name(graph)).snapshot();
            return new Explanation(request.apply(new Explainer(state.rulebase(), model, data)));
        });
    }

    /** Within a caller's transaction, {@link Txn} would answer a faulty condition by aborting that. */
    private <T> T reading(Function<DatasetState, T> reader) {
        return isInTransaction() ? reader.apply(dataset.state()) : Txn.calculateRead(this, () -> reading(reader));
    }

    /** Whether a graph has conclusions of its own: the default graph, and under {@code each} every stored one. */
    public boolean isReasonedOver(Node graph) {
        return reading(state -> state.hasConclusions(graph));
    }

    /** False if the dataset is open for {@link Builder#repair}. */
    public boolean isReasoning() {
        return dataset.state().isReasoning();
    }

    /** The work of each rule since it came into force, in all graphs. */
    public RuleStatistics statistics() {
        return new RuleStatistics(dataset.state().statistics());
    }

    /** The number of derived facts, hidden ones included. */
    public long derivedFacts() {
        return dataset.state().derivedCount();
    }

    /** The rules that the dataset was given, at the start or as a replacement. */
    public RuleSet rules() {
        return new RuleSet(dataset.state().givenRules());
    }

    /** The {@link #rules}, with the documents, graphs and profile that the data brings in. */
    public RuleSet rulesInForce() {
        return new RuleSet(dataset.state().rulebase());
    }

    /**
     * Puts other rules in force, in a transaction of its own. Readers see the old conclusions until it returns.
     *
     * @throws RifException if they reach a limit, add a violation or choose other graphs. The old rules then stay
     */
    public void replaceRules(RuleSet rules) {
        replaceRules(rules, () -> {});
    }

    /** The same, with a last step, such as storing the rules, that may still prevent the replacement by throwing. */
    public void replaceRules(RuleSet rules, Runnable beforeCommit) {
        dataset.replaceRules(rules.rulebase, beforeCommit);
    }

    /**
     * Tells a listener of each later commit or replacement that changes a graph: after it, one at a time, and in order.
     * It is called on a writer's thread, outside any transaction, and {@code commit} waits for it. What it throws is
     * logged. Outside a transaction, this waits for the present writer; inside one, it applies from the next.
     */
    public void addListener(Consumer<DatasetChange> listener) {
        addListener(listener, Long.MAX_VALUE, () -> {});
    }

    /**
     * The same, with a bound on the memory that a change may take.
     *
     * @param tooLarge is run, in the listener's place, for a commit that writes or changes more than so many quads
     */
    public void addListener(Consumer<DatasetChange> listener, long mostQuads, Runnable tooLarge) {
        dataset.subscribe(new Subscribers.Subscriber(
                listener,
                mostQuads,
                delta -> delta.filter(it -> it.size() <= mostQuads)
                        .map(DatasetChange::new)
                        .ifPresentOrElse(listener, tooLarge)));
    }

    public void removeListener(Consumer<DatasetChange> listener) {
        dataset.unsubscribe(listener);
    }

    /**
     * Writes the conclusions to {@code conclusions/} in the folder of the TDB2 store, as {@link #close} does. The next
     * start reads them, if nothing that they depend on has changed. Call it outside a transaction.
     *
     * @throws RifException if there is no such folder, or it cannot be written
     */
    public void checkpoint() {
        dataset.checkpoint();
    }

    /** Lets other threads watch and cancel the write transactions that this one begins, until the result is closed. */
    public DatasetWork track() {
        return new DatasetWork(dataset);
    }

    /** Collects the options of a dataset, beside those of its rules. It is for one thread. */
    public static final class Builder {
        private final Rulebase rules;
        private final DatasetGraph base;
        private Consumer<Diagnostic> warnings = new WarningLog(LoggerFactory.getLogger(RuleSet.class)::warn);
        private Locator locator;
        private boolean importGraphs = true;
        private boolean repair;

        private Builder(Rulebase rules, DatasetGraph base) {
            this.rules = rules;
            this.base = base;
            this.locator = rules.settings().locator();
        }

        /** Sets the receiver of the warnings of the start and of each commit. By default they are logged. */
        public Builder warnings(Consumer<Diagnostic> receiver) {
            warnings = receiver;
            return this;
        }

        /** Limits what the data may bring in, as {@link Rif.Builder#confineTo} does for rules. */
        public Builder confineTo(Collection<String> allowed) {
            locator = locator.confinedTo(allowed);
            return this;
        }

        /**
         * Lets the data import graphs of the dataset, and rules read them with {@code @}, as by default. Refuse that if some
         * users may not read some.
         */
        public Builder importGraphs(boolean allow) {
            importGraphs = allow;
            return this;
        }

        /** Draws no conclusions, and refuses reads that need them, so that data which reaches a limit can be mended. */
        public Builder repair(boolean withoutConclusions) {
            repair = withoutConclusions;
            return this;
        }

        /**
         * Draws the conclusions of the data. Violations that it has already are warnings.
         *
         * @throws RifException if they reach a limit
         */
        public RifDataset open() {
            if (base instanceof RifDataset) {
                throw new RifException(DatasetCode.BASE_HAS_RULES.at(Span.NONE));
            }
            DataImports imports = new DataImports(locator, importGraphs);
            return new RifDataset(InferredDataset.open(rules, base, imports, warnings, repair));
        }
    }
}
