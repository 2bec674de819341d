package org.rifjena.reasoner.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.reasoner.Facts;
import org.rifjena.value.Values;

/** Finds the names under which a triple of the snapshot was asserted. */
final class Assertions {
    /** Up to this many combinations of names are tried one by one. For more, the data is read, once. */
    private static final double WORTH_TRYING = 4096;

    private final Solver solver;
    private final Facts data;
    private @Nullable Map<Atom, List<Atom>> ofMergedNames;

    Assertions(Solver solver, Facts data) {
        this.solver = solver;
        this.data = data;
    }

    List<Atom> of(Atom stored) {
        if (!stored.isTriple() || solver.snapshot().rank(stored) != 0) {
            return List.of();
        }
        if (combinations(stored) > WORTH_TRYING) {
            return ofMergedNames().getOrDefault(stored, List.of());
        }
        List<Atom> found = new ArrayList<>();
        for (Node subject : solver.names(stored.arguments().get(0))) {
            for (Node predicate : solver.names(stored.predicate())) {
                for (Node object : solver.names(stored.arguments().get(1))) {
                    found.add(Atom.triple(subject, predicate, object));
                }
            }
        }
        return found.stream().filter(solver.snapshot()::isAsserted).toList();
    }

    private double combinations(Atom triple) {
        return triple.terms().stream()
                .mapToDouble(term -> solver.names(term).size())
                .reduce(1, (a, b) -> a * b);
    }

    private Map<Atom, List<Atom>> ofMergedNames() {
        if (ofMergedNames == null) {
            Map<Atom, List<Atom>> index = new HashMap<>();
            data.send(triple -> {
                solver.poll();
                Atom named = Atom.triple(triple.getSubject(), triple.getPredicate(), triple.getObject())
                        .map(Values::canonical);
                if (combinations(named) > WORTH_TRYING && solver.snapshot().isAsserted(named)) {
                    index.computeIfAbsent(solver.stored(named), unused -> new ArrayList<>())
                            .add(named);
                }
            });
            ofMergedNames = index;
        }
        return ofMergedNames;
    }
}
