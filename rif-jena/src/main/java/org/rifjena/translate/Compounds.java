package org.rifjena.translate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Clause;
import org.rifjena.value.Compound;

/** Finds the ground function terms and lists that clauses hold. */
final class Compounds {
    private Compounds() {}

    /** Each once, with those nested in them. */
    static Set<Compound> in(List<Clause> clauses) {
        Set<Compound> found = new LinkedHashSet<>();
        Deque<Node> pending = new ArrayDeque<>();
        for (Clause clause : clauses) {
            pending.addAll(clause.head().terms());
            clause.body().forEach(goal -> pending.addAll(goal.terms()));
            while (!pending.isEmpty()) {
                if (pending.pop() instanceof Compound compound && found.add(compound)) {
                    pending.addAll(compound.parts());
                }
            }
        }
        return found;
    }
}
