package org.rifjena.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.ExplainCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.translate.TripleTerms;
import org.rifjena.value.Compound;
import org.rifjena.value.Numbers;

/**
 * Gathers, backwards from a fact, instances of clauses for a {@link Replay} to prove it with. It first takes for each
 * fact one instance whose premises came before it, which is enough unless equal names play a part. Until the replay
 * succeeds it then widens: to the equations of the names that it has met, to other instances, and to all equations.
 */
final class Prover {
    /** How many members of an aggregate are proved. */
    static final int SHOWN_MEMBERS = 20;

    /** How many instances of a clause are compared, and how many of a fact the first widening takes. */
    private static final int CANDIDATES = 16;

    private static final Atom ANY_EQUATION =
            Equalities.equation(NodeFactory.createVariable("left"), NodeFactory.createVariable("right"));

    /** To take up to this many instances that conclude a pattern. */
    private record Widening(Atom pattern, long limit) {}

    private final Solver solver;
    private final Definers definers;
    private final Replay replay;
    private final Set<Object> met = new HashSet<>();
    private final Deque<Atom> fresh = new ArrayDeque<>();
    private final Deque<Widening> equations = new ArrayDeque<>();
    private final Deque<Widening> facts = new ArrayDeque<>();
    private final Deque<Widening> lastResort = new ArrayDeque<>(List.of(new Widening(ANY_EQUATION, CANDIDATES)));

    /** The results of aggregates that wait for their members, with those that are shown. */
    private final Map<Atom, List<Atom>> results = new LinkedHashMap<>();

    Prover(Solver solver, Definers definers) {
        this.solver = solver;
        this.definers = definers;
        this.replay = new Replay(solver);
    }

    Replay replay() {
        return replay;
    }

    /** Proves the head of one of these clauses, if the body of one holds, and gives it under the names proved. */
    Optional<Atom> prove(List<Clause> clauses, Atom pattern) {
        Instance first = best(clauses, pattern, Long.MAX_VALUE);
        if (first == null) {
            return Optional.empty();
        }
        Atom target = first.stored(first.clause().head(), solver);
        adopt(first);
        facts.add(new Widening(target, CANDIDATES));
        do {
            while (!fresh.isEmpty()) {
                expand(fresh.pop());
            }
            if (replay.reach(target)) {
                return Optional.of(replay.variants(target).get(0));
            }
        } while ((solver.snapshot().merged().isEmpty() && grantLargestTotal()) || widen(target, clauses));
        throw new RifException(
                RifException.Kind.LIMIT,
                List.of(ExplainCode.NO_PROOF.at(first.clause().origin().span())));
    }

    private void expand(Atom fact) {
        facts.add(new Widening(fact, CANDIDATES));
        Clause aggregation = definers.aggregation(fact);
        if (aggregation != null) {
            // A result rests on the members of its group. Those that come after a least or greatest may rest on it.
            long bound = aggregation.aggregation().orElseThrow().isExtreme()
                    ? solver.snapshot().rank(fact)
                    : Long.MAX_VALUE;
            List<Atom> shown = Iter.asStream(solver.snapshot().find(Definers.members(aggregation, fact)))
                    .filter(member -> solver.snapshot().rank(member) < bound)
                    .limit(SHOWN_MEMBERS)
                    .toList();
            results.put(fact, shown);
            adopt(new Instance(new Clause(fact, List.copyOf(shown), aggregation.origin()), Map.of()));
            return;
        }
        List<Atom> asserted = fact.predicate().equals(Relation.ASSERTED)
                ? List.of(fact)
                : fact.isTriple() || fact.predicate().equals(TripleTerms.PARTS) || fact.is(Relation.Role.STORED)
                        ? solver.snapshot().assertedForms(fact)
                        : List.of();
        asserted.forEach(named -> replay.establish(named, Reason.of(Step.Kind.ASSERTED, List.of())));
        if (asserted.isEmpty()) {
            Instance instance = best(definers.of(fact), fact, solver.snapshot().rank(fact));
            if (instance != null) {
                adopt(instance);
            }
        }
    }

    /** Of the first few instances whose premises rank below a bound, the one whose premises came earliest. */
    private @Nullable Instance best(List<Clause> clauses, Atom pattern, long bound) {
        Instance best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Clause clause : clauses) {
            for (Instance instance : instances(clause, pattern, bound, CANDIDATES)) {
                double cost = instance.premises(solver).stream()
                        .mapToDouble(fact -> 1.0 + solver.snapshot().rank(fact))
                        .sum();
                if (cost < least) {
                    best = instance;
                    least = cost;
                }
            }
            if (least == 0) {
                break;
            }
        }
        return best;
    }

    private List<Instance> instances(Clause clause, Atom pattern, long bound, long limit) {
        Map<Node, Node> binding = solver.match(clause.head().terms(), pattern.terms(), Map.of());
        List<Instance> found = new ArrayList<>();
        if (binding != null) {
            // What is negated has been derived only where the guards hold.
            List<Goal> goals = clause.body().stream()
                    .filter(goal -> !Definers.isGuard(goal)
                            || !clause.isMonotone()
                            || !binding.keySet().containsAll(goal.variables()))
                    .toList();
            solver.solve(
                    goals,
                    binding,
                    fact -> Definers.isGuard(fact) || solver.snapshot().rank(fact) < bound,
                    values -> found.add(new Instance(clause, values)) && found.size() < limit);
        }
        return found;
    }

    private void adopt(Instance instance) {
        if (!met.add(instance)) {
            return;
        }
        replay.add(instance);
        instance.premises(solver).stream().filter(met::add).forEach(fresh::add);
        Deque<Node> terms = new ArrayDeque<>(instance.terms(solver));
        while (!terms.isEmpty()) {
            Node term = solver.representative(terms.pop());
            if (met.add(term)) {
                List<Node> names = solver.names(term);
                if (names.size() > 1) {
                    equations.add(new Widening(Equalities.equation(term, term), CANDIDATES));
                }
                names.forEach(name -> terms.addAll(name instanceof Compound whole ? whole.parts() : List.of()));
            }
        }
    }

    /**
     * Where totals rest on each other, the first to pass its threshold did so with only some of its members. This takes
     * the one whose proved members add up to most, and says false if none waits.
     */
    private boolean grantLargestTotal() {
        results.keySet().removeIf(result -> !replay.variants(result).isEmpty());
        Optional<Atom> largest = results.keySet().stream().max(Comparator.comparingDouble(this::provedTotal));
        largest.ifPresent(this::grant);
        return largest.isPresent();
    }

    private double provedTotal(Atom result) {
        Aggregation aggregation =
                requireNonNull(definers.aggregation(result)).aggregation().orElseThrow();
        return provedMembers(result)
                .map(member -> aggregation.operator() == Aggregation.Operator.SUM
                        ? Numbers.value(member.arguments().get(aggregation.value()))
                        : null)
                .mapToDouble(part -> part == null ? 1 : part.doubleValue())
                .sum();
    }

    private Stream<Atom> provedMembers(Atom result) {
        return results.getOrDefault(result, List.of()).stream()
                .filter(member -> !replay.variants(member).isEmpty());
    }

    /** Lets a result rest on those of its members that have been proved. */
    private void grant(Atom result) {
        Origin origin = requireNonNull(definers.aggregation(result)).origin();
        adopt(new Instance(new Clause(result, List.copyOf(provedMembers(result).toList()), origin), Map.of()));
        results.remove(result);
    }

    /** Takes one step wider, unless all has been tried. The clauses of the target may be outside the program. */
    private boolean widen(Atom target, List<Clause> ofTarget) {
        Deque<Widening> queue = !equations.isEmpty() ? equations : !facts.isEmpty() ? facts : lastResort;
        Widening next = queue.poll();
        if (next == null) {
            return false;
        }
        if (results.containsKey(next.pattern())) {
            grant(next.pattern());
        }
        boolean hasMore = false;
        for (Clause clause : next.pattern().equals(target) ? ofTarget : definers.of(next.pattern())) {
            List<Instance> found = instances(clause, next.pattern(), Long.MAX_VALUE, next.limit());
            found.forEach(this::adopt);
            hasMore |= found.size() == next.limit();
        }
        if (hasMore) {
            queue.add(new Widening(next.pattern(), 2 * next.limit()));
        }
        return true;
    }
}
