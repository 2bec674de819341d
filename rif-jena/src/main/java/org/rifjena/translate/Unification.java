package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;

/**
 * Removes each {@code =} that has a variable on one side from a condition, by using the other side in its place. A
 * function term that is written twice gets one variable too, so that a recursive call is seen to pass it on unchanged.
 */
final class Unification {
    private final Map<Node, Node> replacements = new HashMap<>();
    private final Map<List<Object>, Node> terms = new HashMap<>();

    private Unification() {}

    static Clause apply(Clause clause) {
        if (clause.body().stream().noneMatch(goal -> isIdentity(goal) || isFunctionTerm(goal))) {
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
        rest.removeIf(goal -> isFunctionTerm(goal) && unification.repeats((Call) goal));
        return new Clause(clause.head(), rest, clause.origin()).map(unification::resolve);
    }

    private static boolean isIdentity(Goal goal) {
        return goal instanceof Call call && call.procedure() instanceof Identity;
    }

    private static boolean isFunctionTerm(Goal goal) {
        return goal instanceof Call call
                && call.procedure() instanceof Construct construct
                && !construct.createsLists();
    }

    /** Whether an earlier goal makes the same term, which from now on stands for this one's. */
    private boolean repeats(Call term) {
        List<Node> parts = Definitions.parts(term).stream().map(this::resolve).toList();
        Node whole = term.arguments().get(parts.size());
        Node earlier = terms.putIfAbsent(List.of(term.procedure(), parts), whole);
        return earlier != null && unify(earlier, whole);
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
