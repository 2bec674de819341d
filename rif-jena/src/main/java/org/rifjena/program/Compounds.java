package org.rifjena.program;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.rifjena.value.Compound;

/** Walks over ground function terms and lists, which may be deep and may share their parts. */
public final class Compounds {
    private Compounds() {}

    /** Those that some clauses hold, each once, with those nested in them. */
    public static Set<Compound> in(List<Clause> clauses) {
        Set<Compound> found = new LinkedHashSet<>();
        clauses.stream()
                .flatMap(Clause::goals)
                .flatMap(goal -> goal.terms().stream())
                .forEach(term -> partsFirst(
                        term,
                        part -> !(part instanceof Compound) || found.contains(part),
                        part -> found.add((Compound) part)));
        return found;
    }

    /** Visits a term after its parts, without recursion. A visit must make its term done. */
    public static void partsFirst(Node root, Predicate<Node> done, Consumer<Node> visit) {
        Deque<Node> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Node term = stack.element();
            if (done.test(term)) {
                stack.pop();
            } else if (term instanceof Compound compound
                    && !compound.parts().stream().allMatch(done)) {
                compound.parts().forEach(stack::push);
            } else {
                visit.accept(stack.pop());
            }
        }
    }
}
