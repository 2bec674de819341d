package org.rifjena.query;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.survey.Survey;
import org.rifjena.translate.Gap;
import org.rifjena.translate.Translation;
import org.rifjena.view.Inconsistencies;
import org.rifjena.view.Spellings;

/** Runs the program for one query, and judges how far its answers can be trusted. */
final class QueryRun {
    /** How much further than its goal a search that may be endless looks for an inconsistency. */
    private static final long MORE_FACTS = 100_000;

    private static final Duration MORE_TIME = Duration.ofSeconds(2);

    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    private final List<Diagnostic> inconsistencies = new ArrayList<>();
    private final Rulebase rules;
    private final Query query;
    private final Translation translation;
    private final Supplier<Survey> survey;
    private final Relation answer;
    private final List<Diagnostic> incompleteness = new ArrayList<>();
    private Iterable<List<Node>> rows = List.of();
    private long derivedFacts;
    private @Nullable Basis basis;
    private long undefined;

    /** The stored model that the program reads, if it reads one, whose equalities are then the only ones. */
    private @Nullable Snapshot stored;

    QueryRun(Rulebase rules, Query query, Translation translation, Supplier<Survey> survey) {
        this.rules = rules;
        this.query = query;
        this.translation = translation;
        this.survey = survey;
        this.answer = translation.answer();
        warnings.addAll(rules.warnings());
        warnings.addAll(query.warnings());
    }

    void warn(List<Diagnostic> more) {
        warnings.addAll(more);
    }

    void startFrom(Snapshot model) {
        stored = model;
        inconsistencies.addAll(Inconsistencies.of(rules.translation(), model, rules.prefixes()));
    }

    void run(Transaction transaction, Budget budget) {
        boolean complete;
        try {
            complete = transaction.infer(budget, decisive(true));
        } catch (RifException e) {
            if (answer.arity() > 0 || !isLimit(e)) {
                throw e;
            }
            incompleteness.addAll(e.diagnostics());
            derivedFacts = budget.facts();
            return;
        }
        read(transaction.view());
        if (!complete && inconsistencies.isEmpty() && mayBeInconsistent()) {
            if (!lookFurther(transaction, translation.program().isFinite() ? budget : littleMore(budget))) {
                warnings.add(QueryCode.CONSISTENCY_NOT_SETTLED.at(query.goal().span()));
            }
        } else if (!complete && inconsistencies.isEmpty() && query.isForProof()) {
            // Spellings are derived after their facts.
            lookFurther(transaction, littleMore(budget));
        }
    }

    private Budget littleMore(Budget budget) {
        return new Budget(Math.min(budget.maxFacts(), 2 * derivedFacts + MORE_FACTS), MORE_TIME);
    }

    /** The relations of which one fact settles the matter. */
    private Set<Relation> decisive(boolean withAnswer) {
        Set<Relation> relations = new HashSet<>();
        if (withAnswer && answer.arity() == 0) {
            relations.add(answer);
        }
        // A query over a finite model goes on, so as to report every violation.
        if (query.isConclusion() || (!carriesOn() && !translation.program().isFinite())) {
            relations.addAll(translation.violations().keySet());
            relations.add(Relation.CLASH);
        }
        return relations;
    }

    private boolean carriesOn() {
        return rules.settings().onInconsistency() == Settings.OnInconsistency.WARN;
    }

    private boolean mayBeInconsistent() {
        return translation.program().clauses().stream()
                .map(clause -> clause.head())
                .anyMatch(head ->
                        head.is(Relation.Role.VIOLATION) || head.predicate().equals(Relation.EQUALITY));
    }

    /** Goes on from a goal that holds, as a user would want to hear of an inconsistency. False at a limit. */
    private boolean lookFurther(Transaction transaction, Budget budget) {
        try {
            transaction.infer(budget, decisive(false));
            read(transaction.view());
            return true;
        } catch (RifException e) {
            if (!isLimit(e)) {
                throw e;
            }
            return false;
        }
    }

    private static boolean isLimit(RifException failure) {
        return failure.kind() == RifException.Kind.LIMIT
                && failure.diagnostics().stream().noneMatch(message -> message.code() == EngineCode.CANCELLED);
    }

    private void read(Snapshot model) {
        AnswerNames names = new AnswerNames(stored == null ? model : stored, translation.definedFunctions());
        Atom pattern = Atom.all(answer);
        Spellings spellings = new Spellings(model);
        rows = () -> Iter.flatMap(
                model.find(pattern), row -> Iter.map(names.rows(row.arguments()), named -> spellings.of(row, named)));
        derivedFacts = model.derivedCount();
        basis = new Basis(rules, translation, model);
        inconsistencies.addAll(Inconsistencies.of(translation, model, rules.prefixes()));
        warnings.removeIf(earlier -> earlier.code() == EngineCode.OUTSIDE_DOMAIN);
        warnings.addAll(model.warnings());
        undefined = Iter.count(model.undefined(pattern));
        translation.gaps().stream()
                .filter(gap -> model.find(Atom.row(gap.relation())).hasNext()
                        || model.undefined(Atom.row(gap.relation())).hasNext())
                .map(Gap::cause)
                .forEach(incompleteness::add);
        // A search that stops at its goal may have passed a gap without recording it yet.
        Stream<Diagnostic> passed = answer.arity() == 0 && model.find(pattern).hasNext()
                ? translation.gaps().stream().map(Gap::cause)
                : incompleteness.stream();
        if (passed.anyMatch(cause -> cause.code() == TranslationCode.INCOMPLETE_SEARCH)) {
            // Values were tried that the user never gave.
            warnings.removeIf(warning -> warning.code() == EngineCode.OUTSIDE_DOMAIN);
        }
    }

    QueryResult outcome(List<RuleCost> statistics) {
        if (query.isConclusion() && !inconsistencies.isEmpty()) {
            rows = List.of(List.of());
            warnings.add(QueryCode.INCONSISTENT_PREMISE.at(Span.NONE));
            inconsistencies.forEach(
                    error -> warnings.add(error.withSeverity(Severity.WARNING).withHint("")));
            inconsistencies.clear();
        }
        boolean found = rows.iterator().hasNext();
        if (!found && !query.isConclusion()) {
            warnings.addAll(new Checker(rules.builtins())
                    .lintQuery(query.goal(), rules.combination().documents()));
        }
        if (answer.arity() == 0 && found) {
            incompleteness.clear();
        } else if (answer.arity() > 0 && !incompleteness.isEmpty() && (inconsistencies.isEmpty() || carriesOn())) {
            throw new RifException(
                    RifException.Kind.LIMIT,
                    incompleteness.stream()
                            .map(reason -> reason.withSeverity(Severity.ERROR))
                            .toList());
        } else if (undefined > 0) {
            incompleteness.add(QueryCode.UNDEFINED_ANSWERS.at(query.goal().span(), undefined));
        } else if (incompleteness.isEmpty() && rules.combination().profile().isOwl() && (stored == null || !found)) {
            // Over a stored model a survey reads all the data, which is worth it only before saying no.
            survey.get().incompleteness(query.goal()).ifPresent(incompleteness::add);
        }
        if (query.isConclusion() && !found && incompleteness.isEmpty()) {
            incompleteness.addAll(survey.get().dormantRules());
        }
        return new QueryResult(
                answer.names(),
                rows,
                List.copyOf(incompleteness),
                List.copyOf(inconsistencies),
                List.copyOf(warnings),
                derivedFacts,
                statistics,
                Optional.ofNullable(basis));
    }
}
