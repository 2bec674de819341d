package org.rifjena.translate;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.PredicateKey;

/**
 * Decides which calls can be answered in full. A mode is taken to work until one of its clauses is shown not to, which
 * gives recursive rules the benefit of the doubt.
 */
final class Modes {
    private final List<Clause> clauses;
    private final Dependencies dependencies;

    private final Predicate<Call> isDefined;

    /** The clauses that are not safe, and those that they can feed. All others work in every mode. */
    private final BitSet fedByUnsafe;

    private final Map<PredicateKey, List<Integer>> unsafeWriters = new HashMap<>();
    private final Map<Mode, Boolean> works = new HashMap<>();
    private final Map<Mode, Set<Mode>> callers = new HashMap<>();
    private final Set<Mode> unchecked = new LinkedHashSet<>();
    private @Nullable Mode checking;

    /** @param isDefined whether a call makes a term whose value comes from equations that are evaluated on demand */
    Modes(List<Clause> clauses, Dependencies dependencies, Predicate<Call> isDefined) {
        this.clauses = clauses;
        this.dependencies = dependencies;

        this.isDefined = isDefined;
        this.fedByUnsafe = dependencies.downstream(i -> !isSafe(clauses.get(i)));
    }

    private boolean isSafe(Clause clause) {
        Body body = new Body(clause.body(), List.of());
        return clause.body().stream().noneMatch(goal -> goal instanceof Call call && isDefined.test(call))
                && new Bindings(body, Set.of(), clause.head().variables()).isSafe();
    }

    /** Whether all the conclusions of the clause at this position can be derived with nothing given. */
    boolean isListable(int position) {
        return !fedByUnsafe.get(position) || works(clauses.get(position), List.of());
    }

    boolean works(Clause clause, Collection<Node> given) {
        BindingOrder.Callees callees = new BindingOrder.Callees() {
            @Override
            public boolean needsDemand(Goal goal) {
                return false;
            }

            @Override
            public boolean accepts(Goal goal, BitSet bound) {
                return Modes.this.accepts(goal, bound);
            }

            @Override
            public boolean isRecursive(Atom atom) {
                return false;
            }
        };
        return new BindingOrder(clause, given, callees).isComplete();
    }

    boolean accepts(Goal goal, BitSet bound) {
        if (goal instanceof Call call) {
            return !isDefined.test(call) || ((Construct) call.procedure()).builds(bound);
        }
        Mode mode = mode(goal, bound);
        if (unsafeWriters(mode.predicateKey()).isEmpty()) {
            return true;
        }
        if (works.putIfAbsent(mode, true) == null) {
            unchecked.add(mode);
        }
        if (checking == null) {
            settle();
        } else {
            callers.computeIfAbsent(mode, key -> new LinkedHashSet<>()).add(checking);
        }
        return works.getOrDefault(mode, false);
    }

    /** The mode in which a goal calls its clauses. An aggregation passes its group, and never its result. */
    Mode mode(Goal goal, BitSet bound) {
        Atom atom = goal.pattern().orElseThrow();
        List<Node> terms = atom.terms();
        BitSet given = new BitSet();
        bound.stream()
                .filter(i -> i < terms.size() && !terms.get(i).equals(Node.ANY))
                .forEach(given::set);
        return Mode.of(dependencies.key(atom), given);
    }

    private List<Integer> unsafeWriters(PredicateKey predicateKey) {
        return unsafeWriters.computeIfAbsent(
                predicateKey,
                key -> dependencies.writers(key).stream()
                        .filter(fedByUnsafe::get)
                        .toList());
    }

    private void settle() {
        while (!unchecked.isEmpty()) {
            Mode mode = unchecked.iterator().next();
            unchecked.remove(mode);
            checking = mode;
            if (works.getOrDefault(mode, false) && !allWork(mode)) {
                works.put(mode, false);
                unchecked.addAll(callers.getOrDefault(mode, Set.of()));
            }
        }
        checking = null;
    }

    private boolean allWork(Mode mode) {
        return unsafeWriters(mode.predicateKey()).stream()
                .map(position -> mode.narrow(clauses.get(position)))
                .allMatch(clause -> works(clause, mode.arguments(clause.head())));
    }
}
