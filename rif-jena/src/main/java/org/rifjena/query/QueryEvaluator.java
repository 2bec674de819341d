package org.rifjena.query;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.imports.Importer;
import org.rifjena.model.Profile;
import org.rifjena.reasoning.Loading;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.survey.Survey;
import org.rifjena.translate.Translation;
import org.rifjena.view.GraphReads;

/**
 * Answers a query, in an engine of its own. A closed goal that meets a limit is unknown. An open one throws a
 * {@link RifException} if a limit or a rule that holds for too many values keeps its answers from being whole.
 */
public final class QueryEvaluator {
    private QueryEvaluator() {}

    /**
     * Derives what the goal needs from the data, which is read once, or twice if it brings in more rules or graphs.
     *
     * @param budgets asked once the data has been read
     */
    public static QueryResult fromScratch(Rulebase given, TripleSource data, Query query, Supplier<Budget> budgets) {
        Function<Rulebase, Loading> start =
                rules -> Loading.of(rules, query.translate(rules, null)).surveying();
        try (Loading loaded = data.load(given, start, Loading::close)) {
            loaded.addNamed(data);
            Survey survey = loaded.survey();
            QueryRun run = new QueryRun(loaded.rules(), query, loaded.translation(), () -> survey);
            run.warn(survey.warnings(query.isConclusion() ? null : query.goal()));
            run.run(loaded.transaction(), budgets.get());
            return run.outcome(loaded.engine().statistics());
        }
    }

    /**
     * Reads what has been derived already, and derives only the goal and what rules on demand add. If the goal would
     * change the model, as an equation on demand can, it starts from the data instead. Only the calling thread reads
     * the data, so a transaction may guard it.
     *
     * @param rules those that made the snapshot, with all that the data brings in
     * @param data the triples that the snapshot was drawn from, apart from imports
     */
    public static QueryResult over(Rulebase rules, Snapshot snapshot, Graph data, Query query, Budget budget) {
        Translation translation = query.translate(rules, rules.translation());
        Overlay overlay = new Overlay(translation.program(), new StoredFacts(rules, snapshot, data));
        if (rules.isStable()
                || !overlay.fits(rules.translation().program())
                || !rules.view().graphReads().covers(GraphReads.of(translation.program()))) {
            return fromScratch(rules, new TripleSource.OfGraph(data, true), query, () -> budget);
        }
        QueryRun run = new QueryRun(rules, query, translation, () -> Survey.of(rules.combination(), data));
        run.startFrom(snapshot);
        Engine engine = rules.settings().newEngine(overlay.program(), 1);
        try (Transaction transaction = engine.begin()) {
            overlay.copyInto(transaction);
            run.run(transaction, budget);
        }
        return run.outcome(engine.statistics());
    }

    /** What the data says by itself, with no rules and no profile, whatever it names. */
    public static QueryResult withoutRules(Settings settings, Graph data, Query query, Budget budget) {
        Importer simple = new Importer(settings.locator(), Map.of(), false, Profile.SIMPLE, settings.datatypes());
        return fromScratch(
                Rulebase.of(simple.load(List.of()), settings),
                new TripleSource.OfGraph(data, true),
                query,
                () -> budget);
    }
}
