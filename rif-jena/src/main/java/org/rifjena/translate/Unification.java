package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;

/** Removes each {@code =} that has a variable on one side from a condition, by using the other side in its place. */
final class Unification {
    private final Map<Node, Node> replacements = new HashMap<>();

    private Unification() {}

    static Clause apply(Clause clause) {
        if (clause.body().stream().noneMatch(Unification::isIdentity)) {
            return clause;
        }
        Unification unification = new Unification();
        List<Goal> rest = new ArrayList<>();
        for (Goal goal : clause.body()) {
            if (!isIdentity(goal)
                    || !unification.unify(
                            goal.arguments().get(0), goal.arguments().get(1))) {
                rest.add(goal);
            }
        }
        return new Clause(clause.head(), rest, clause.origin()).map(unification::resolve);
    }

    private static boolean isIdentity(Goal goal) {
        return goal instanceof Call call && call.procedure() instanceof Identity;
    }

    private boolean unify(Node one, Node other) {
        Node left = resolve(one);
        Node right = resolve(other);
        if (left.equals(right)) {
            return true;
        }
        // Messages name variables, so one that the author wrote is kept.
        if (right.isVariable() && (!left.isVariable() || Variables.isWritten(left))) {
            replacements.put(right, left);
        } else if (left.isVariable()) {
            replacements.put(left, right);
        }
        return left.isVariable() || right.isVariable();
    }

    private Node resolve(Node term) {
        Node end = term;
        for (Node next = replacements.get(end); next != null; next = replacements.get(end)) {
            end = next;
        }
        Node step = term;
        while (!step.equals(end)) {
            step = requireNonNull(replacements.put(step, end));
        }
        return end;
    }
}
