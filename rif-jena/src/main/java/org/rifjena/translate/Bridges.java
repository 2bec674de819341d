package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * Stores a call that is the only link between two atoms of a recursive rule, as {@code ?i - 1} is in a running total. A
 * call runs one way, so each new fact on its far side would otherwise have to try every fact on its near side.
 */
final class Bridges {
    private Bridges() {}

    /** Clauses that conclude what this safe one does. */
    static List<Clause> store(Clause clause, Predicate<Atom> isRecursive, AuxiliaryRelations auxiliaries) {
        List<Atom> atoms = clause.atoms();
        if (atoms.size() < 2
                || clause.origin().kind() != Origin.Kind.USER
                || atoms.stream().noneMatch(isRecursive)) {
            return List.of(clause);
        }
        List<Clause> clauses = new ArrayList<>();
        List<Goal> body = new ArrayList<>(clause.body());
        for (Goal goal : clause.body()) {
            if (goal instanceof Call call && body.contains(call)) {
                atoms.stream()
                        .filter(near -> body.contains(near) && leadsOn(near, call, atoms))
                        .findFirst()
                        .ifPresent(near -> clauses.add(extract(near, call, body, clause.origin(), auxiliaries)));
            }
        }
        clauses.add(new Clause(clause.head(), body, clause.origin()));
        return clauses;
    }

    /** Moves the atom, the tests on it and the call to a clause of their own, whose row takes their place in the body. */
    private static Clause extract(
            Atom near, Call call, List<Goal> body, Origin origin, AuxiliaryRelations auxiliaries) {
        Set<Node> variables = new LinkedHashSet<>(near.variables());
        List<Goal> moved = new ArrayList<>(List.of(near));
        body.stream()
                .filter(goal -> goal instanceof Call && variables.containsAll(goal.variables()))
                .forEach(moved::add);
        moved.add(call);
        variables.addAll(call.variables());
        Atom row = auxiliaries.row(Relation.Role.AUXILIARY, "sofar", List.copyOf(variables));
        body.set(body.indexOf(near), row);
        body.removeAll(moved);
        return new Clause(row, moved, origin);
    }

    /** Whether the atom gives the call all that it needs, and the result is its only link to some other atom. */
    private static boolean leadsOn(Atom near, Call call, List<Atom> atoms) {
        List<Node> given = near.variables();
        return !near.predicate().isVariable()
                && !given.containsAll(call.variables())
                && !Collections.disjoint(given, call.variables())
                && call.canRun(given::contains)
                && atoms.stream()
                        .map(Atom::variables)
                        .anyMatch(far -> Collections.disjoint(far, given)
                                && !Collections.disjoint(far, call.variables())
                                && !call.canRun(far::contains));
    }
}
