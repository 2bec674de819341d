package org.rifjena.engine.strata;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/**
 * Gives an engine negation and aggregates. The clauses derive each {@link Question}'s groups and members, and this
 * asserts and retracts the results, which the inner engine treats as any other change.
 */
public final class StratifiedEngine implements Engine {
    private static final Atom ANY_TRIPLE = Atom.triple(Node.ANY, Node.ANY, Node.ANY);

    private final List<Question> questions;
    private final Program positive;
    private final Function<Program, Engine> engines;
    private final Engine inner;
    private final boolean allowsCycles;
    private volatile Snapshot published;
    private @Nullable Outcome committed;

    private StratifiedEngine(Program program, Function<Program, Engine> engines, boolean allowsCycles) {
        this.questions = program.questions();
        this.positive = SchemaEdges.addTo(program);
        this.engines = engines;
        this.inner = engines.apply(positive);
        this.allowsCycles = allowsCycles;
        this.published = inner.snapshot();
    }

    /**
     * An engine for any program. One that has no question runs on the inner engine alone.
     *
     * @param engines makes an engine for a program without questions
     * @param allowsCycles whether a cycle through {@code Naf} is evaluated, or refused
     */
    public static Engine of(Program program, Function<Program, Engine> engines, boolean allowsCycles) {
        return program.questions().isEmpty()
                ? engines.apply(program)
                : new StratifiedEngine(program, engines, allowsCycles);
    }

    @Override
    public Snapshot snapshot() {
        return published;
    }

    @Override
    public Transaction begin() {
        return new Change(inner.begin());
    }

    @Override
    public List<RuleCost> statistics() {
        return inner.statistics().stream()
                .filter(cost -> !cost.origin().equals(SchemaEdges.ORIGIN))
                .toList();
    }

    /** A pattern for the triples, and one for each relation of the clauses that passes a test. */
    private List<Atom> patterns(Predicate<Relation> test) {
        Stream<Atom> rows = positive.clauses().stream()
                .flatMap(clause -> Stream.concat(Stream.of(clause.head()), clause.atoms().stream()))
                .flatMap(atom -> atom.predicate() instanceof Relation relation ? Stream.of(relation) : Stream.empty())
                .distinct()
                .filter(test)
                .map(Atom::all);
        return Stream.concat(Stream.of(ANY_TRIPLE), rows).toList();
    }

    /** Adds the warning that counts the undefined facts. */
    private Outcome counted(Outcome outcome) {
        Set<Relation.Role> roles = EnumSet.of(Relation.Role.ATOM, Relation.Role.APPLICATION, Relation.Role.DENIAL);
        List<Atom> shown = patterns(relation -> roles.contains(relation.role()));
        Set<Node> predicates = shown.stream().map(Atom::predicate).collect(Collectors.toSet());
        Iterator<Atom> undefined = Iter.iter(shown)
                .flatMap(outcome.snapshot()::undefined)
                .filter(fact -> !fact.is(Relation.Role.APPLICATION)
                        || !predicates.contains(fact.unapplied().predicate()));
        if (!undefined.hasNext()) {
            return outcome;
        }
        String example = CycleWording.of(undefined.next());
        Origin rule = outcome.strata().cyclic().stream()
                .filter(question -> outcome.snapshot()
                        .undefined(Atom.all(question.members()))
                        .hasNext())
                .findFirst()
                .orElse(questions.get(0))
                .origin();
        List<Diagnostic> warnings = new ArrayList<>(outcome.warnings());
        warnings.add(NegationCode.UNDEFINED_FACTS.at(rule.span(), rule.describe(), 1 + Iter.count(undefined), example));
        return new Outcome(outcome.facts(), outcome.possible(), outcome.strata(), warnings, outcome.isComplete());
    }

    /** The open transaction. */
    private final class Change implements Transaction {
        private final Transaction transaction;
        private @Nullable Outcome outcome = committed;
        private boolean isChanged;

        Change(Transaction transaction) {
            this.transaction = transaction;
        }

        @Override
        public void add(Atom fact) {
            transaction.add(fact);
            isChanged = true;
        }

        @Override
        public void add(Node subject, Node predicate, Node object) {
            transaction.add(subject, predicate, object);
            isChanged = true;
        }

        @Override
        public void remove(Atom fact) {
            transaction.remove(fact);
            isChanged = true;
        }

        @Override
        public boolean infer(Budget budget, Set<Relation> stopAt) {
            Outcome last = outcome;
            if (last != null && last.isComplete() && !isChanged) {
                transaction.infer(budget);
                outcome = new Outcome(transaction.view(), last.possible(), last.strata(), last.warnings(), true);
                return true;
            }
            Estimate model = new Estimate(transaction, last == null ? inner.snapshot() : last.facts(), questions);
            Strata strata = last == null || last.isFragile() ? null : last.strata();
            if (strata == null) {
                model.forgetAnswers();
            }
            Stratification stratification = new Stratification(questions, allowsCycles, strata);
            Optional<Outcome> result = new Stratified(model, stratification, strata == null).run(budget, stopAt);
            while (result.isEmpty()) {
                result = alternate(model, stratification, budget, stopAt);
            }
            outcome = result.get();
            isChanged = false;
            return outcome.isComplete();
        }

        private Optional<Outcome> alternate(
                Estimate certain, Stratification stratification, Budget budget, Set<Relation> stopAt) {
            certain.infer(budget, Set.of(), certain::doubt);
            certain.forgetAnswers();
            Set<Relation> own = new HashSet<>();
            questions.forEach(question -> own.addAll(List.of(question.asked(), question.result())));
            Engine second = engines.apply(positive);
            try (Transaction copy = second.begin()) {
                patterns(relation -> !own.contains(relation))
                        .forEach(pattern -> Lookups.asserted(certain.view(), pattern, copy::add));
                Estimate possible = new Estimate(copy, second.snapshot(), questions);
                Optional<Outcome> result = new Alternation(certain, possible, stratification).run(budget, stopAt);
                return result.map(StratifiedEngine.this::counted);
            }
        }

        @Override
        public Snapshot view() {
            if (outcome == null || isChanged) {
                throw new IllegalStateException("there are changes that nothing has been inferred from");
            }
            return outcome.snapshot();
        }

        @Override
        public Snapshot commit() {
            Snapshot snapshot = view();
            transaction.commit();
            committed = outcome;
            published = snapshot;
            return snapshot;
        }

        @Override
        public void close() {
            transaction.close();
        }
    }
}
