package org.rifjena.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Budget;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.reasoning.Rulebase;

/**
 * The semi-naive search for the model of a program. Clauses are known by their positions.
 *
 * <p>An equality or a profile can change the answer of a negation or an aggregate after it was given. So each answer is
 * recorded, and checked at the end if what it read has changed.
 */
final class Rounds {
    private final Program program;
    private final List<Atom> otherPatterns;
    private final Evaluator evaluator;
    private final FactStore store;
    private final Equations equations;
    private final Schedule schedule;

    /** For each clause, the last round of the store that it has seen, or 0. */
    private final int[] seen;

    /** For each clause that is not monotone and has run, the round of the store when it first did. */
    private final Map<Integer, Integer> decided = new TreeMap<>();

    /** The program's clauses, over representatives. */
    private List<Clause> clauses;

    private @Nullable Origin toldApart;
    private volatile Origin running = SchemaEdges.ORIGIN;
    private int count;

    /** @param otherPatterns what the caller reads from the store */
    Rounds(Cluster cluster, Numbering numbering, Rulebase rules, List<Atom> otherPatterns) {
        Program own = rules.translation().program();
        this.program = new Program(Stream.concat(own.clauses().stream(), SchemaEdges.of(own).stream())
                .toList());
        this.clauses = program.clauses();
        this.otherPatterns = otherPatterns;
        this.seen = new int[clauses.size()];
        TermDirectory terms = new TermDirectory(cluster, numbering);
        this.store = new FactStore(cluster, patterns(terms));
        this.evaluator = new Evaluator(cluster, terms, store, rules);
        this.equations = new Equations(evaluator);
        this.schedule = new Schedule(program, evaluator);
    }

    Evaluator evaluator() {
        return evaluator;
    }

    Equations equations() {
        return equations;
    }

    /** The rule to name at a limit. */
    Origin running() {
        return running;
    }

    private Patterns patterns(TermDirectory terms) {
        List<Atom> atoms = new ArrayList<>(otherPatterns);
        atoms.addAll(List.of(RoundPlanner.UNIT, Atom.all(Equations.EQUATED), Atom.all(SchemaEdges.DEPENDS)));
        for (int i = 0; i < clauses.size(); i++) {
            clauses.get(i).patterns().forEach(atoms::add);
            atoms.addAll(records(i));
        }
        return new Patterns(atoms.stream(), terms::number);
    }

    /** The rows that record a clause's answers: an aggregate's own, or one for each negation. */
    private List<Atom> records(int position) {
        Clause clause = clauses.get(position);
        if (clause.aggregation().isPresent()) {
            return List.of(clause.head());
        }
        List<Atom> negated = clause.negated();
        return IntStream.range(0, negated.size())
                .mapToObj(i -> {
                    List<Node> variables =
                            negated.get(i).variables().stream().distinct().toList();
                    return new Atom(
                            Relation.auxiliary("spark absent " + position + " " + i, variables.size()), variables);
                })
                .toList();
    }

    /** Derives all that follows from the store's data. */
    void run(Budget budget, RifSpark.Listener listener) {
        long given = store.facts() + 1;
        Stream<Atom> facts = IntStream.range(0, clauses.size())
                .filter(i -> clauses.get(i).isFact())
                .mapToObj(i -> Equations.stored(clauses.get(i).head(), i));
        evaluator.add(evaluator
                .cluster()
                .distribute(RowBlock.of(
                        0,
                        Stream.concat(Stream.of(RoundPlanner.UNIT), facts)
                                .map(evaluator.terms()::row)
                                .iterator())));
        while (true) {
            mergeNames();
            long derived = derivedBeyond(given);
            budget.check(derived, running);
            List<Integer> pending = IntStream.range(0, clauses.size())
                    .filter(this::hasWork)
                    .boxed()
                    .toList();
            if (pending.isEmpty()) {
                break;
            }
            long room = budget.maxFacts() - derived;
            evaluate(
                    schedule.due(pending, equations.closure()::representative),
                    room > Integer.MAX_VALUE ? Long.MAX_VALUE : store.facts() + room);
            long total = derivedBeyond(given);
            listener.round(++count, total - derived, total);
        }
        if (!program.isMonotone()) {
            schedule.strata(equations.closure()::representative);
        }
        decided.forEach(this::requireUnchanged);
    }

    /** The number of facts, but for those given and those that only this search needs. */
    private long derivedBeyond(long given) {
        long recorded = decided.keySet().stream()
                .filter(i -> clauses.get(i).aggregation().isEmpty())
                .flatMap(i -> records(i).stream())
                .mapToLong(store::count)
                .sum();
        return Math.max(0, store.facts() - given - recorded - store.count(Atom.all(Equations.EQUATED)));
    }

    private void mergeNames() {
        if (!equations.merge()) {
            return;
        }
        if (toldApart != null) {
            throw Unsupported.of(
                    toldApart.span(),
                    "an equality that follows after " + toldApart.describe() + " has told the items of a list apart");
        }
        clauses = program.clauses().stream()
                .map(clause -> clause.map(equations.closure()::representative))
                .toList();
        equations.rewrite(patterns(evaluator.terms()));
        Arrays.fill(seen, 0);
        schedule.forgetStrata();
    }

    private boolean hasWork(int position) {
        Clause clause = clauses.get(position);
        List<Atom> atoms = clause.atoms();
        if (clause.isFact() || atoms.stream().anyMatch(atom -> store.count(atom) == 0)) {
            return false;
        }
        Stream<Atom> read = clause.aggregation().isPresent() ? clause.patterns() : atoms.stream();
        return seen[position] == 0 || read.anyMatch(atom -> store.countSince(atom, seen[position]) > 0);
    }

    private void evaluate(List<Integer> due, long mostFacts) {
        RoundPlanner plans = evaluator.planner();
        for (int position : due) {
            Clause clause = clauses.get(position);
            if (clause.aggregation().isPresent()) {
                GroupResults.plan(plans, clause, position);
            } else {
                List<Atom> heads = new ArrayList<>(List.of(Equations.stored(clause.head(), position)));
                heads.addAll(records(position));
                plans.add(clause.body(), seen[position], RoundPlanner.Outcome.concluding(position, heads));
            }
            seen[position] = store.round();
            if (!clause.isMonotone()) {
                decided.putIfAbsent(position, store.round());
            }
            toldApart = schedule.tellsNamesApart(position) ? clause.origin() : toldApart;
        }
        running = due.stream()
                .map(clauses::get)
                .min(Comparator.comparing((Clause clause) -> clause.origin().kind())
                        .thenComparing(clause -> clause.procedures().noneMatch(Procedure::createsTerms)))
                .orElseThrow()
                .origin();
        try (Round round = evaluator.round(plans, mostFacts)) {
            JavaRDD<RowBlock> rows = round.results();
            if (due.stream()
                    .anyMatch(position -> clauses.get(position).aggregation().isPresent())) {
                rows = GroupResults.of(rows, evaluator.cluster(), evaluator.surroundings())
                        .union(rows.mapPartitions(blocks -> RowBlock.of(
                                0, Iter.filter(RowBlock.rows(blocks), row -> row[0] != Numbering.DELIVERED))));
            }
            evaluator.add(rows);
        }
    }

    /** Throws unless a clause's answers are those that it would give now. */
    private void requireUnchanged(int position, int firstRound) {
        Clause clause = clauses.get(position);
        List<Atom> negated = clause.negated();
        if (negated.stream().allMatch(atom -> store.countSince(atom, firstRound) == 0)) {
            return;
        }
        RoundPlanner plans = evaluator.planner();
        boolean isAggregate = clause.aggregation().isPresent();
        if (isAggregate) {
            GroupResults.plan(plans, clause, position);
        } else {
            List<Atom> records = records(position);
            IntStream.range(0, negated.size())
                    .forEach(i -> plans.add(
                            List.of(records.get(i), negated.get(i)),
                            0,
                            RoundPlanner.Outcome.delivering(position, List.of(), List.of())));
        }
        try (Round round = evaluator.round(plans, Long.MAX_VALUE)) {
            // Each present result of an aggregate has been stored, so one that is outdated makes the counts differ.
            boolean holds = isAggregate
                    ? GroupResults.of(round.results(), evaluator.cluster(), evaluator.surroundings())
                                    .flatMap(RowBlock::rows)
                                    .filter(row -> Numbering.isFact(row[0]))
                                    .count()
                            == store.count(clause.head())
                    : Delivery.among(round.results()).count() == 0;
            if (!holds) {
                throw Unsupported.of(
                        clause.origin().span(),
                        (isAggregate ? "an aggregate" : "a Naf")
                                + " whose answer is changed by an equality or a profile's conclusion that comes after it, as in "
                                + clause.origin().describe());
            }
        }
    }
}
