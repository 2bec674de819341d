package org.rifjena.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;

/** Shows, where that is plain to see, that two equations for one function never apply to the same term. */
final class Exclusion {
    private static final Set<Set<String>> OPPOSITES = Set.of(
            Set.of("less-than", "greater-than"),
            Set.of("less-than", "greater-than-or-equal"),
            Set.of("less-than-or-equal", "greater-than"),
            Set.of("equal", "not-equal"),
            Set.of("equal", "less-than"),
            Set.of("equal", "greater-than"));

    private Exclusion() {}

    /** Whether the two sides have different forms in some argument, or their conditions make opposite comparisons. */
    static boolean holds(Call one, Clause first, Call other, Clause second) {
        Map<Node, Node> renamed = new HashMap<>();
        for (int i = 1; i < Definitions.parts(one).size(); i++) {
            Node left = one.arguments().get(i);
            Node right = other.arguments().get(i);
            Object leftForm = form(left, first);
            Object rightForm = form(right, second);
            if (leftForm != null && rightForm != null && !leftForm.equals(rightForm)) {
                return true;
            }
            renamed.put(right, left);
        }
        for (Goal test : second.body()) {
            Goal same = test.map(term -> term.isVariable() ? renamed.getOrDefault(term, Node.ANY) : term);
            if (first.body().stream().anyMatch(goal -> areOpposite(goal, same))) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Object form(Node term, Clause clause) {
        if (term instanceof Compound compound) {
            return compound.isList() ? Shape.CELL : compound.parts().get(0);
        }
        if (!term.isVariable()) {
            return term;
        }
        return Definitions.builder(term, clause)
                .<Object>map(call -> Definitions.shape(call).equals(Shape.CELL)
                        ? Shape.CELL
                        : call.arguments().get(0))
                .filter(form -> !(form instanceof Node symbol && symbol.isVariable()))
                .orElse(null);
    }

    private static boolean areOpposite(Goal one, Goal other) {
        if (!(one instanceof Call left
                && other instanceof Call right
                && left.arguments().equals(right.arguments()))) {
            return false;
        }
        return OPPOSITES.contains(new HashSet<>(List.of(comparison(left), comparison(right))));
    }

    /** The name of a built-in without its datatype: {@code less-than} for {@code numeric-less-than}. */
    private static String comparison(Call call) {
        String name = call.procedure().name();
        return name.substring(name.indexOf('-') + 1);
    }
}
