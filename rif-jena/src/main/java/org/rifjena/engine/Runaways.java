package org.rifjena.engine;

import java.time.Duration;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/**
 * Tells a recursion that keeps making terms from work that is only large. No test can be sure of that. This one suspects
 * a rule that has made new terms in many of its runs, and gives it some time to stop. Where the rounds are so long that
 * there will never be many, it goes by the form of the rule. Thread-safe.
 */
final class Runaways {
    /** A rule outside a recursion makes its terms in a few runs, and a count of hops makes few terms. */
    private static final int FEW_RUNS = 6;

    private static final int FEW_GROWING_RUNS = 3;
    private static final int FEW_TERMS = 500;
    private static final int MANY_RUNS = 100;

    private final Duration patience;
    private final Program program;

    /** By clause, since a rule has one for each of its conclusions, and each runs once without any recursion. */
    private final IdentityHashMap<Object, History> histories = new IdentityHashMap<>();

    private final IdentityHashMap<Origin, History> suspects = new IdentityHashMap<>();

    /** The rule that is making terms or did so last, and when that began or ended. */
    private @Nullable Origin maker;

    private long roundStart;

    /** The rules on a cycle with each maker that has been asked about. */
    private final IdentityHashMap<Origin, Set<Origin>> cycles = new IdentityHashMap<>();

    /** The runs of one clause that have made terms. */
    private static final class History {
        final long since = System.nanoTime();
        long runs;
        long terms;
        /** Whether the last made more than all before it. */
        boolean accelerates;
    }

    Runaways(Duration patience, Program program) {
        this.program = program;
        this.patience = patience;
    }

    Duration patience() {
        return patience;
    }

    /** Where a recursion joins its results with each other, a single run may take hours long before it has had many. */
    synchronized void noteStart(Origin rule, Object clause) {
        maker = rule;
        roundStart = System.nanoTime();
        History history = histories.get(clause);
        if (history != null && history.accelerates && history.runs >= FEW_GROWING_RUNS && history.terms >= FEW_TERMS) {
            suspects.put(rule, history);
        }
    }

    synchronized void noteTerms(Origin rule, Object clause, long newTerms) {
        maker = newTerms > 0 ? rule : null;
        roundStart = System.nanoTime();
        History history =
                newTerms > 0 ? histories.computeIfAbsent(clause, first -> new History()) : histories.get(clause);
        if (history == null) {
            return;
        }
        history.accelerates = newTerms > history.terms;
        history.runs += newTerms > 0 ? 1 : 0;
        history.terms += newTerms;
        if (newTerms > 0 && (history.runs >= MANY_RUNS || (history.runs >= FEW_RUNS && history.terms >= FEW_TERMS))) {
            suspects.put(rule, history);
        } else {
            suspects.remove(rule, history);
        }
    }

    /** The rule to stop, if the one that is running is a runaway, or is fed by one and feeds it in turn. */
    synchronized Optional<Origin> runaway(Origin running) {
        long deadline = System.nanoTime() - patience.toNanos();
        History history = suspects.get(running);
        if (history != null && history.since - deadline < 0) {
            return Optional.of(running);
        }
        return Optional.ofNullable(maker)
                .filter(rule -> roundStart - deadline < 0
                        && cycles.computeIfAbsent(rule, this::cycle).contains(running));
    }

    /**
     * The rules by which the values that one computes and never tests come back to it. A variable predicate, as in a
     * profile, would tie all rules into one cycle, and is not followed.
     */
    private Set<Origin> cycle(Origin rule) {
        List<Clause> clauses = program.clauses().stream()
                .filter(clause -> clause.origin().kind() == Origin.Kind.USER
                        && clause.head().predicate().isConcrete()
                        && clause.patterns().allMatch(atom -> atom.predicate().isConcrete()))
                .toList();
        Dependencies dependencies = Dependencies.of(clauses, false);
        Set<Integer> components = IntStream.range(0, clauses.size())
                .filter(i -> clauses.get(i).origin().equals(rule) && concludesUntestedValue(clauses.get(i)))
                .filter(i -> clauses.get(i).atoms().stream()
                        .anyMatch(atom -> dependencies.isRecursive(i, dependencies.key(atom))
                                && recomputesInPlace(clauses.get(i), atom)))
                .mapToObj(dependencies::component)
                .collect(Collectors.toSet());
        return IntStream.range(0, clauses.size())
                .filter(i -> components.contains(dependencies.component(i)))
                .mapToObj(i -> clauses.get(i).origin())
                .collect(Collectors.toSet());
    }

    private static boolean concludesUntestedValue(Clause clause) {
        Set<Node> computed = new HashSet<>(clause.head().variables());
        clause.atoms().forEach(atom -> atom.variables().forEach(computed::remove));
        return !computed.isEmpty() && clause.isMonotone() && clause.procedures().allMatch(Procedure::createsTerms);
    }

    /**
     * Whether a clause computes from one value of an atom, and takes all else that it concludes from that atom too. One
     * that steps on to another node, as for the cost of a path, ends where the data does.
     */
    private static boolean recomputesInPlace(Clause clause, Atom atom) {
        Set<Node> copied = new HashSet<>(clause.head().variables());
        copied.retainAll(
                clause.atoms().stream().flatMap(it -> it.variables().stream()).toList());
        return atom.variables().containsAll(copied)
                && clause.body().stream()
                        .filter(Call.class::isInstance)
                        .flatMap(call -> call.variables().stream())
                        .anyMatch(input -> atom.variables().contains(input) && !copied.contains(input));
    }
}
