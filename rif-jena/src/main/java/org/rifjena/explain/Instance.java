package org.rifjena.explain;

import static java.util.stream.Collectors.toCollection;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;

/** A clause with a representative for each of its variables, under which its body holds in the snapshot. */
record Instance(Clause clause, Map<Node, Node> values) {
    /** The facts that it rests on, as the snapshot holds them. */
    List<Atom> premises(Solver solver) {
        return clause.atoms().stream()
                .filter(atom -> !Definers.isGuard(atom))
                .map(atom -> stored(atom, solver))
                .toList();
    }

    Atom stored(Atom atom, Solver solver) {
        return atom.map(term -> solver.value(term, values));
    }

    /** Every term that it has, as a representative. */
    Set<Node> terms(Solver solver) {
        return clause.goals()
                .flatMap(goal -> goal.terms().stream())
                .map(term -> solver.value(term, values))
                .collect(toCollection(LinkedHashSet::new));
    }
}
