package org.rifjena.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/**
 * Derives facts again, forwards and under their own names, from the instances that it is given. The snapshot holds
 * facts over representatives, where a proof of {@code a = b} could lean on {@code a = b} unseen; here two names are the
 * same only once that has been proved.
 */
final class Replay {
    /** An instance with many ways to fire is stopped after this many steps, and gets twice as many the next round. */
    private static final long FIRST_ALLOWANCE = 1024;

    private final Solver solver;
    private final Equalities equalities;
    private final Map<Atom, Reason> reasons = new HashMap<>();

    /** For each fact of the snapshot, the named facts that have been proved. */
    private final Map<Atom, List<Atom>> variants = new HashMap<>();

    /** Those facts over the classes of their time. A fact that equals one of them adds nothing. */
    private final Set<Atom> covered = new HashSet<>();

    /** The instances that may fire anew when a stored fact gets a variant, or a representative's class grows. */
    private final Map<Object, List<Instance>> watchers = new HashMap<>();

    private Set<Object> changed = new LinkedHashSet<>();
    private Map<Instance, Long> due = new LinkedHashMap<>();

    Replay(Solver solver) {
        this.solver = solver;
        this.equalities = new Equalities(name -> changed.add(solver.representative(name)));
    }

    Equalities equalities() {
        return equalities;
    }

    List<Atom> variants(Atom stored) {
        return variants.getOrDefault(stored, List.of());
    }

    Reason reason(Atom named) {
        return Objects.requireNonNull(reasons.get(named));
    }

    void establish(Atom named, Reason reason) {
        if (named.predicate().equals(Relation.EQUALITY)) {
            equalities.add(named, reason);
        } else if (!reasons.containsKey(named)
                && covered.add(named.map(term -> equalities.names(term).get(0)))) {
            Atom stored = solver.stored(named);
            reasons.put(named, reason);
            variants.computeIfAbsent(stored, unused -> new ArrayList<>()).add(named);
            changed.add(stored);
        }
    }

    void add(Instance instance) {
        Stream.concat(instance.premises(solver).stream(), instance.terms(solver).stream())
                .forEach(key -> watchers.computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(instance));
        due.put(instance, FIRST_ALLOWANCE);
    }

    /** Fires instances, a round at a time, and tells whether that proved a variant of the fact. */
    boolean reach(Atom stored) {
        while (variants(stored).isEmpty() && !(due.isEmpty() && changed.isEmpty())) {
            for (Object key : changed) {
                watchers.getOrDefault(key, List.of()).forEach(instance -> due.putIfAbsent(instance, FIRST_ALLOWANCE));
            }
            changed = new LinkedHashSet<>();
            Map<Instance, Long> round = due;
            due = new LinkedHashMap<>();
            round.forEach((instance, allowance) -> {
                if (!new Firing(instance, allowance, this, solver).run()) {
                    due.put(instance, 2 * allowance);
                }
            });
        }
        return !variants(stored).isEmpty();
    }
}
