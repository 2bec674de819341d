package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Relation;

/** Recognises two shapes of rule that can do much less work than they ask for, and still conclude the same. */
final class Shortcuts {
    private Shortcuts() {}

    /**
     * In {@code p(x z) :- guards, p(x y), p(y z)}, the position of an atom that need only match facts that no
     * transitive rule derived, which makes the rule linear. A path then grows a link at a time at one end, so the guards
     * may read the other end, as demand does, but not that one.
     */
    static int link(Atom head, List<Goal> body) {
        if (head.arguments().size() != 2) {
            return CompiledRule.NO_GOAL;
        }
        Node x = head.arguments().get(0);
        Node z = head.arguments().get(1);
        for (int i = 0; i < body.size(); i++) {
            if (body.get(i) instanceof Atom first
                    && first.predicate().equals(head.predicate())
                    && first.arguments().get(0).equals(x)) {
                Node y = first.arguments().get(1);
                int second = body.indexOf(new Atom(head.predicate(), List.of(y, z)));
                if (second >= 0
                        && Stream.of(x, y, z)
                                        .filter(Node::isVariable)
                                        .distinct()
                                        .count()
                                == 3
                        && occurrences(body, y) == 2) {
                    return occurrences(body, x) == 1 ? i : occurrences(body, z) == 1 ? second : CompiledRule.NO_GOAL;
                }
            }
        }
        return CompiledRule.NO_GOAL;
    }

    /**
     * Looks for {@code a = b :- guards, p(a k), p(b k)}, and moves the twin atoms to the end of {@code atoms}. To merge
     * a group it is enough to equate each member with any one, so the second twin to be joined need match only once.
     * That holds under semi-naive evaluation if the twins are last: the new members meet each other, then the old.
     */
    static boolean twinsLast(Clause clause, List<Goal> atoms) {
        if (!clause.head().predicate().equals(Relation.EQUALITY)) {
            return false;
        }
        Node a = clause.head().arguments().get(0);
        Node b = clause.head().arguments().get(1);
        if (a.equals(b) || !Set.of(a, b).stream().allMatch(v -> v.isVariable() && occurrences(clause.body(), v) == 1)) {
            return false;
        }
        for (Goal goal : atoms) {
            if (goal instanceof Atom atom && atom.arguments().contains(a)) {
                List<Node> renamed = new ArrayList<>(atom.arguments());
                renamed.set(renamed.indexOf(a), b);
                List<Atom> twins = List.of(atom, new Atom(atom.predicate(), renamed));
                if (!atoms.containsAll(twins)) {
                    return false;
                }
                atoms.removeAll(twins);
                atoms.addAll(twins);
                return true;
            }
        }
        return false;
    }

    private static long occurrences(List<Goal> goals, Node variable) {
        return goals.stream()
                .flatMap(goal -> goal.terms().stream())
                .filter(variable::equals)
                .count();
    }
}
