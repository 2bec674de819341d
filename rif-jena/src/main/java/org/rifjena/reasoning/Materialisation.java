package org.rifjena.reasoning;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.imports.Combination;
import org.rifjena.program.Clause;
import org.rifjena.program.Relation;
import org.rifjena.survey.Survey;
import org.rifjena.view.ConclusionChanges;
import org.rifjena.view.Conclusions;
import org.rifjena.view.Feed;
import org.rifjena.view.Inconsistencies;

/** All that follows from a rulebase and some data at one moment. Any thread may read it. */
public final class Materialisation {
    private final Rulebase rulebase;
    private final Engine engine;
    private final Conclusions conclusions;
    private final Graph imported;
    private final Supplier<Survey> survey;

    /** The engine tells only of the last transaction, so the latest warning of each kind about each rule is kept. */
    private final Map<List<Object>, Diagnostic> engineWarnings;

    private volatile @Nullable List<Diagnostic> inconsistencies;
    private volatile @Nullable Graph listedCells;

    Materialisation(
            Rulebase rulebase,
            Engine engine,
            Snapshot snapshot,
            Supplier<Survey> survey,
            Map<List<Object>, Diagnostic> earlier) {
        this.rulebase = rulebase;
        this.engine = engine;
        this.conclusions = rulebase.view().conclusions(snapshot);
        this.imported = rulebase.imported();
        this.survey = survey;
        this.engineWarnings = new LinkedHashMap<>(earlier);
        snapshot().warnings().forEach(it -> engineWarnings.put(List.of(it.code(), it.span()), it));
    }

    /**
     * Reasons over data that is costly to read. It is read once, or twice if it brings in more rules or graphs.
     *
     * @param budgets asked once the data has been read
     * @throws RifException if the conclusions cannot be listed, or a limit is reached
     */
    public static Materialisation of(Rulebase rules, TripleSource data, Supplier<Budget> budgets) {
        try (Loading loaded = data.load(rules, all -> Loading.of(all).surveying(), Loading::close)) {
            loaded.addNamed(data);
            Survey survey = loaded.survey();
            return infer(loaded, budgets.get(), () -> survey);
        }
    }

    /** Reasons over what a graph holds now. Warnings about the data are about the graph as it is when asked. */
    public static Materialisation following(Rulebase rules, TripleSource data, Graph graph) {
        try (Loading loaded = data.load(rules, Loading::of, Loading::close)) {
            Combination all = loaded.rules().combination();
            return infer(loaded, rules.settings().newBudget(), () -> Survey.of(all, graph));
        }
    }

    private static Materialisation infer(Loading loaded, Budget budget, Supplier<Survey> survey) {
        loaded.transaction().infer(budget);
        loaded.transaction().commit();
        return new Materialisation(
                loaded.rules(), loaded.engine(), loaded.engine().snapshot(), survey, Map.of());
    }

    /** The closure after real changes of the data. Only the latest closure may be asked for the next. */
    public Materialisation after(List<Triple> added, List<Triple> removed) {
        try (Transaction transaction = engine.begin()) {
            Feed feed = rulebase.view().feed(transaction);
            removed.forEach(feed::remove);
            added.forEach(feed::add);
            transaction.infer(rulebase.settings().newBudget());
            transaction.commit();
        }
        return new Materialisation(rulebase, engine, engine.snapshot(), survey, engineWarnings);
    }

    /** The rules, with those that the data brought in. */
    public Rulebase rulebase() {
        return rulebase;
    }

    public Snapshot snapshot() {
        return conclusions.snapshot();
    }

    /** The data that this was drawn from, the imported graphs and all conclusions, as one read-only graph. */
    public Graph over(Graph data) {
        return conclusions.over(data, imported);
    }

    /** The conclusions that match, and that the settings ask to have listed. */
    public ExtendedIterator<Triple> listed(Triple pattern) {
        Graph cells = listedCells;
        if (cells == null) {
            cells = rulebase.listing().cells(conclusions);
            listedCells = cells;
        }
        ExtendedIterator<Triple> triples = rulebase.listing().find(conclusions, pattern);
        return cells.isEmpty() ? triples : triples.andThen(cells.find(pattern));
    }

    public boolean lists(Triple triple) {
        return !listed(triple).toList().isEmpty();
    }

    /** Gives each triple that is listed by only one of this and an older closure. It may give others too. */
    public void mayListOtherwise(Materialisation older, Consumer<Triple> suspects) {
        Settings settings = rulebase.settings();
        if (settings.conclusions() == Settings.Listed.ALL && settings.only().isEmpty()) {
            ConclusionChanges.between(older.conclusions, conclusions, suspects);
        } else {
            older.listed(Triple.ANY).andThen(listed(Triple.ANY)).forEach(suspects);
        }
    }

    /** Of the rules, the data and the conclusions. It may read all of the last two. */
    public List<Diagnostic> warnings() {
        Set<Diagnostic> all = new LinkedHashSet<>(rulebase.warnings());
        all.addAll(survey.get().warnings());
        all.addAll(engineWarnings.values());
        all.addAll(conclusions.warnings());
        if (!rulebase.settings().only().isEmpty()) {
            all.addAll(rulebase.listing().unmatched(conclusions, concludedPredicates()));
        }
        return List.copyOf(all);
    }

    private Set<Node> concludedPredicates() {
        Set<Node> predicates = new LinkedHashSet<>();
        for (Clause clause : rulebase.translation().program().clauses()) {
            Node predicate = clause.head().predicate();
            predicates.add(predicate instanceof Relation relation ? relation.symbol() : predicate);
        }
        return predicates;
    }

    /** An error for each violation and clash. */
    public List<Diagnostic> inconsistencies() {
        List<Diagnostic> found = inconsistencies;
        if (found == null) {
            found = Inconsistencies.of(rulebase.translation(), snapshot(), rulebase.prefixes());
            inconsistencies = found;
        }
        return found;
    }

    public void requireConsistent() {
        if (!inconsistencies().isEmpty()) {
            throw new RifException(RifException.Kind.INCONSISTENT, inconsistencies());
        }
    }

    /** The work of each rule so far. */
    public List<RuleCost> statistics() {
        return engine.statistics();
    }
}
