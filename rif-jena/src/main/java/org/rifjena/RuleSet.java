package org.rifjena;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.infgraph.GraphQueries;
import org.rifjena.infgraph.JenaExport;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.io.Location;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;
import org.rifjena.query.Query;
import org.rifjena.reasoning.ModelSearch;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;

/** Rules that have been loaded and checked, with their imports and options. Immutable and thread-safe. */
public final class RuleSet {
    final Rulebase rulebase;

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
     * These rules, their imports and their profile for Jena's own engine: {@code new GenericRuleReasoner(rules)} shows
     * the triples that {@link #reasoner()} does. Each call gives a new list.
     *
     * @throws RifException with each rule that Jena cannot run with the same meaning
     */
    public List<Rule> jenaRules() {
        return JenaExport.rules(rulebase);
    }

    /**
     * Opens a transactional dataset that shows the data of a base with its conclusions. Warnings are logged. {@link
     * RifDataset#builder} has further options.
     *
     * @throws RifException if the conclusions of the data as it is reach a limit
     */
    public RifDataset open(DatasetGraph base) {
        return RifDataset.builder(this, base).open();
    }

    /** As {@link #open}. */
    public DatasetGraph dataset(DatasetGraph base) {
        return open(base);
    }

    /** As {@link #open}, with a receiver for the warnings of the start and of each commit. */
    public DatasetGraph dataset(DatasetGraph base, Consumer<Diagnostic> warnings) {
        return RifDataset.builder(this, base).warnings(warnings).open();
    }

    /** These rules over RDF in any syntax, which is streamed when the batch is asked something. */
    public BatchJob batch(List<Input> data, BatchJob.Listener listener) {
        return new BatchJob(rulebase, Input.locations(data), listener);
    }

    /**
     * Each stable model of the rules over some data, as a read-only model of the data with its conclusions. They are
     * found as they are asked for. Close the stream, which ends the search.
     *
     * @throws RifException unless the rules have the {@linkplain Rif.Builder#semantics(String) stable semantics}
     */
    public Stream<Model> models(Model data) {
        Graph graph = data.getGraph();
        return new ModelSearch(rulebase, TripleSource.of(graph), rulebase.settings()::newBudget)
                .models()
                .map(model -> ModelFactory.createModelForGraph(model.over(graph)));
    }

    /** The documents that were given, and those that they import. One in another language is given as its RIF. */
    public List<Document> documents() {
        return rulebase.combination().files().stream().map(RuleFile::standalone).toList();
    }

    /** The IRIs of the documents and graphs that were read. */
    public List<String> locations() {
        return rulebase.combination().locations();
    }

    /** The merge of the imported graphs, which cannot be changed. */
    public Graph imported() {
        return rulebase.imported();
    }

    /** The profile that applies. */
    public Profile profile() {
        return rulebase.combination().profile();
    }

    /** The prefixes of the documents and of the options. Of two with one name, the earlier holds. */
    public Map<String, String> prefixes() {
        return rulebase.prefixes();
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
        return query(data, RifQuery.of(condition));
    }

    /** The same, with values for some variables or a time limit. */
    public Answers query(Model data, RifQuery query) {
        Answers answers = query.answer(
                rulebase,
                data.getGraph().getPrefixMapping(),
                (asked, budgets) -> GraphQueries.answer(rulebase, data.getGraph(), asked, budgets));
        rulebase.settings().requireTolerable(answers.result.inconsistencies());
        return answers;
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
        return new Answers(
                conclusion, GraphQueries.answer(rulebase, data.getGraph(), conclusion, rulebase.settings()::newBudget));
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

    /** Whether this is the result of the same loading. Rules that were loaded twice are not equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RuleSet that && rulebase.equals(that.rulebase);
    }

    @Override
    public int hashCode() {
        return rulebase.hashCode();
    }
}
