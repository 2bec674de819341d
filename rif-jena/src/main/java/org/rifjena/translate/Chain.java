package org.rifjena.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * The goals of a clause that have run so far. Where they would be copied or grow too long, they are stored as a relation
 * of the variables that are still needed, and that row takes their place.
 */
final class Chain {
    /** No clause has more goals than this. */
    static final int MAX_GOALS = 100;

    private static final int WORTH_COPYING = 8;

    private final List<Goal> goals = new ArrayList<>();
    private final Map<Node, Integer> usesLeft = new HashMap<>();
    private final AuxiliaryRelations auxiliaries;
    private final Origin origin;
    private final Consumer<Clause> clauses;

    /** @param all the head, and every goal that will be added */
    Chain(List<Goal> all, Origin origin, AuxiliaryRelations auxiliaries, Consumer<Clause> clauses) {
        this.auxiliaries = auxiliaries;
        this.origin = origin;
        this.clauses = clauses;
        all.forEach(goal -> goal.variables().forEach(variable -> usesLeft.merge(variable, 1, Integer::sum)));
    }

    void add(Goal goal) {
        if (goals.size() == MAX_GOALS) {
            store();
        }
        goals.add(goal);
        goal.variables().forEach(variable -> usesLeft.merge(variable, -1, Integer::sum));
    }

    /**
     * Concludes something from the goals so far, of which more will follow. What calls have computed is stored, since an
     * answer that comes later could find it only by running them all again. So is what a negation has let pass, since
     * demand must not wait for one.
     */
    void branch(Atom head, Call... conditions) {
        if (goals.size() > WORTH_COPYING || !goals.stream().allMatch(Atom.class::isInstance)) {
            store();
        }
        if (!goals.contains(head)) {
            List<Goal> body = new ArrayList<>(goals);
            body.addAll(List.of(conditions));
            clauses.accept(new Clause(head, body, origin));
        }
    }

    void end(Atom head) {
        clauses.accept(new Clause(head, goals, origin));
    }

    void store() {
        List<Node> needed = goals.stream()
                .flatMap(goal -> goal.variables().stream())
                .distinct()
                .filter(variable -> usesLeft.getOrDefault(variable, 0) > 0)
                .toList();
        Atom row = auxiliaries.row(Relation.Role.AUXILIARY, "sofar", needed);
        end(row);
        goals.clear();
        goals.add(row);
    }
}
