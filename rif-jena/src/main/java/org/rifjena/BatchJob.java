package org.rifjena;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.dataset.ClosedDataset;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.RuleCost;
import org.rifjena.explain.FreshExplanation;
import org.rifjena.explain.Report;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.DataFiles;
import org.rifjena.reasoning.HeldData;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.ModelSearch;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;

/**
 * Rules over data that is streamed from its inputs into the engine, with no graph in between. This is the fastest way
 * to reason once over large files. Each call that reasons reads the data again, unless it is {@linkplain #hold held},
 * and throws over an inconsistency, unless {@code onInconsistency} is {@code warn}.
 *
 * <p>A batch is for one thread, but another may watch {@link #triplesRead} and {@link #derivedFacts}.
 */
public final class BatchJob {
    /** Hears what is found on the way, also by a call that then fails. It may be called from the parser's thread. */
    @FunctionalInterface
    public interface Listener {
        /** A warning, or a reason why an answer is unknown. None comes twice. */
        void message(Diagnostic message);

        /** The work of an inference, if the rules were built with {@link Rif.Builder#stats}. */
        default void statistics(RuleStatistics statistics) {}
    }

    private final Rulebase rules;
    private final Settings settings;
    private final Listener listener;
    private final Set<Diagnostic> told = new HashSet<>();
    private final DataFiles files;
    private final HeldData held;
    private Rulebase inForce;
    private boolean holds;
    private volatile @Nullable Budget budget;

    BatchJob(Rulebase rules, List<Location> data, Listener listener) {
        this.rules = rules;
        this.inForce = rules;
        this.settings = rules.settings();
        this.listener = listener;
        this.files = new DataFiles(data, settings, rules.prefixes(), this::tell);
        this.held = new HeldData(files, settings.graphs());
    }

    /** Keeps the data in memory once it has been read, for several calls or for {@link Inference#asserted}. */
    public BatchJob hold() {
        holds = true;
        return this;
    }

    /** Draws all conclusions from the chosen graphs, as one. */
    public Inference infer() {
        TripleSource data = oneGraph(holds);
        return new Inference(materialise(data), data, this::tell);
    }

    /**
     * Draws the conclusions of each graph that is reasoned over on its own. The first is {@link Quad#defaultGraphIRI},
     * which is the only one unless {@code graphs} is {@code each}.
     */
    public Map<Node, Inference> inferEach() {
        if (!settings.graphs().isApart()) {
            return Map.of(Quad.defaultGraphIRI, infer());
        }
        rules.requireListable();
        Map<Node, Inference> each = new LinkedHashMap<>();
        held.graphs()
                .forEach((name, own) ->
                        each.put(name, new Inference(materialise(held.seenFrom(name)), own, this::tell)));
        return each;
    }

    /**
     * Draws all conclusions, for SPARQL. The default graph is the chosen graphs with their conclusions, and the named
     * graphs are as they were read; under {@code each}, every graph has its own conclusions. It is only for reading.
     */
    public DatasetGraph dataset() {
        rules.requireListable();
        return ClosedDataset.of(held, this::materialise);
    }

    /**
     * The conclusions of each stable model, found as they are asked for. Close the stream, which ends the search. It
     * needs the {@linkplain Rif.Builder#semantics(String) stable semantics}.
     */
    public Stream<Inference> models() {
        TripleSource data = oneGraph(holds);
        ModelSearch search = search(data);
        return search.models()
                .map(model -> new Inference(model, data, this::tell))
                .onClose(() -> report(search));
    }

    /** The number of {@link #models}, which is much quicker to find than they are. */
    public long countModels() {
        ModelSearch search = search(oneGraph(holds));
        long count = search.count();
        report(search);
        return count;
    }

    private ModelSearch search(TripleSource data) {
        ModelSearch search = new ModelSearch(rules, data, () -> watch(settings.newBudget()));
        Materialisation certain = search.certain();
        inForce = certain.rulebase();
        tell(certain.warnings());
        warnOf(certain.inconsistencies());
        return search;
    }

    /** As {@link RuleSet#query(Model, RifQuery)}. Only what the condition needs is derived. */
    public Answers query(RifQuery query) {
        // The data is read only after the condition, and so gives it no prefixes.
        return query.answer(rules, PrefixMapping.Factory.create(), this::evaluate);
    }

    /** As {@link RuleSet#entails(Model, String)}, for a closed condition or an RDF graph, whichever the input holds. */
    public Answers entails(Input conclusion) {
        Query query = Query.conclusion(rules, conclusion.location);
        return new Answers(query, evaluate(query, settings::newBudget));
    }

    private QueryResult evaluate(Query query, Supplier<Budget> budgets) {
        TripleSource data = oneGraph(holds);
        tell(query.warnings());
        QueryResult result = QueryEvaluator.fromScratch(rules, data, query, () -> watch(budgets.get()));
        report(result.warnings(), result::statistics);
        judge(result.inconsistencies());
        tell(result.incompleteness());
        return result;
    }

    /** As {@link RuleSet#explain}. A proof is given whatever else is wrong: see {@link Explanation#inconsistencies}. */
    public Explanation explain(String condition) {
        Query query = Query.query(rules, Location.ofText("<query>", condition));
        tell(query.warnings());
        TripleSource data = oneGraph(true);
        QueryResult result = FreshExplanation.search(rules, data, query, () -> watch(settings.newBudget()));
        report(result.warnings(), result::statistics);
        if (!result.holds() || settings.tolerates()) {
            judge(result.inconsistencies());
        }
        Report report = FreshExplanation.explain(result, data, query, prefixes());
        tell(result.incompleteness());
        return new Explanation(report);
    }

    /**
     * Sends the quads of all graphs, and then the prefixes, to a sink, as to fill a store. It draws no conclusions.
     *
     * @return the rules together with those that the data brings in
     */
    public RuleSet read(StreamRDF sink) {
        sink.start();
        files.sendQuads(sink::quad);
        files.prefixes().forEach(sink::prefix);
        sink.finish();
        return new RuleSet(files.steer(rules));
    }

    /** The rules, with what the data brought in when all conclusions were last drawn. */
    public RuleSet rulesInForce() {
        return new RuleSet(inForce);
    }

    /** The prefixes of the rules, and then those of the data, once it has been read. */
    public Map<String, String> prefixes() {
        Map<String, String> prefixes = new LinkedHashMap<>(rules.prefixes());
        files.prefixes().forEach(prefixes::putIfAbsent);
        return prefixes;
    }

    /** How far the latest pass over the data has come. */
    public long triplesRead() {
        return files.count();
    }

    /** Roughly how far the latest inference has come. */
    public long derivedFacts() {
        Budget latest = budget;
        return latest == null ? 0 : latest.facts();
    }

    private TripleSource oneGraph(boolean inMemory) {
        if (settings.graphs().isApart()) {
            throw new RifException(CommandCode.GRAPHS_NOT_APART.at(Span.NONE));
        }
        return inMemory ? held.seenFrom(Quad.defaultGraphIRI) : files;
    }

    private Materialisation materialise(TripleSource data) {
        Materialisation model = Materialisation.of(rules, data, () -> watch(settings.newBudget()));
        inForce = model.rulebase();
        report(model.warnings(), model::statistics);
        judge(model.inconsistencies());
        return model;
    }

    private Budget watch(Budget next) {
        budget = next;
        return next;
    }

    private void report(ModelSearch ended) {
        report(List.of(), () -> ended.certain().statistics());
    }

    private void report(List<Diagnostic> warnings, Supplier<List<RuleCost>> costs) {
        tell(warnings);
        if (settings.stats()) {
            listener.statistics(new RuleStatistics(costs.get()));
        }
    }

    private void judge(List<Diagnostic> inconsistencies) {
        settings.requireTolerable(inconsistencies);
        warnOf(inconsistencies);
    }

    private void warnOf(List<Diagnostic> inconsistencies) {
        tell(inconsistencies.stream()
                .map(error -> error.withSeverity(Severity.WARNING).withHint(""))
                .toList());
    }

    private synchronized void tell(List<Diagnostic> messages) {
        messages.stream().filter(told::add).forEach(listener::message);
    }
}
