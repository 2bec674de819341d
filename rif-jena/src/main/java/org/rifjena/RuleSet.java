package org.rifjena;

import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.sparql.core.DatasetGraph;
import org.rifjena.dataset.InferredDataset;
import org.rifjena.dataset.WarningLog;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.infgraph.GraphQueries;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.io.Location;
import org.rifjena.model.Document;
import org.rifjena.query.Query;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings.OnInconsistency;
import org.rifjena.reasoning.TripleSource;
import org.slf4j.LoggerFactory;

/** Rules that have been loaded and checked, with their imports and options. Immutable and thread-safe. */
public final class RuleSet {
    private final Rulebase rulebase;

    RuleSet(Rulebase rulebase) {
        this.rulebase = rulebase;
    }

    /**
     * A reasoner for {@code ModelFactory.createInfModel}. Its models infer on first use, follow every change to their
     * data, and never show part of a result: a limit throws from {@code prepare()} and from each read.
     */
    public Reasoner reasoner() {
        return new RifReasoner(rulebase);
    }

    /**
     * A transactional dataset that shows the data of a base, in memory or in TDB2, with its conclusions. From now on,
     * write to the base only through it. A commit that reaches a limit or adds a violation throws, and changes nothing.
     * Warnings are logged.
     *
     * @throws org.rifjena.diagnostic.RifException if the conclusions of the data as it is reach a limit
     */
    public DatasetGraph dataset(DatasetGraph base) {
        return dataset(base, new WarningLog(LoggerFactory.getLogger(RuleSet.class)::warn));
    }

    /** As {@link #dataset(DatasetGraph)}, with a receiver for the warnings of the start and of each commit. */
    public DatasetGraph dataset(DatasetGraph base, Consumer<Diagnostic> warnings) {
        return InferredDataset.open(rulebase, base, warnings);
    }

    /** The documents that were given, and those that they import. */
    public List<Document> documents() {
        return rulebase.combination().documents();
    }

    /** What was found in loading the rules. {@link Rif#warnings} adds what is found in reasoning. */
    public List<Diagnostic> warnings() {
        return rulebase.warnings();
    }

    /**
     * Lists the values of the free variables of a condition, which is read as part of the first document. Only what the
     * condition needs is derived. If the data is a prepared model of this {@link #reasoner()}, its conclusions are read
     * and not derived again.
     *
     * @throws RifException if the condition is faulty, if its answers cannot all be listed, or if the data is
     *     inconsistent and {@code onInconsistency} is not {@code warn}
     */
    public Answers query(Model data, String condition) {
        QueryResult outcome = GraphQueries.answer(
                rulebase, data.getGraph(), Query.query(rulebase, Location.ofText("<query>", condition)));
        if (!outcome.inconsistencies().isEmpty() && rulebase.settings().onInconsistency() != OnInconsistency.WARN) {
            throw new RifException(RifException.Kind.INCONSISTENT, outcome.inconsistencies());
        }
        return new Answers(outcome);
    }

    /**
     * Whether the rules and the data entail a closed condition, which has their prefixes but local names of its own.
     * An inconsistent premise entails everything, with a warning. At a limit the verdict is unknown.
     */
    public Answers entails(Model data, String conclusion) {
        return entails(data, Query.conclusion(rulebase, Location.ofText("<conclusion>", conclusion)));
    }

    /** Whether the rules and the data entail a graph, in which each blank node stands for something. */
    public Answers entails(Model data, Model conclusion) {
        return entails(data, Query.conclusion(rulebase, TripleSource.of(conclusion.getGraph()), "<conclusion>"));
    }

    private Answers entails(Model data, Query conclusion) {
        return new Answers(GraphQueries.answer(rulebase, data.getGraph(), conclusion));
    }

    /**
     * Why a condition holds over some data, or why not. It is read as a {@link #query} is, and if it has variables one
     * answer is explained. If the data is a prepared model of this {@link #reasoner()}, its conclusions are read.
     *
     * @throws RifException if the condition is faulty, or a limit is reached
     */
    public Explanation explain(Model data, String condition) {
        return new Explanation(GraphQueries.explain(rulebase, data.getGraph(), condition));
    }
}
