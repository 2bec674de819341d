package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.ValueOrder;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;

/** Shows, where that is plain to see, that two equations for one function never apply to the same term. */
final class Exclusion {
    /** For the name of a comparison without its datatype, the signs of left minus right for which it holds. */
    private static final Map<String, Set<Integer>> SIGNS = Map.of(
            "less-than", Set.of(-1),
            "less-than-or-equal", Set.of(-1, 0),
            "equal", Set.of(0),
            "not-equal", Set.of(-1, 1),
            "greater-than-or-equal", Set.of(0, 1),
            "greater-than", Set.of(1));

    /** A comparison, in which an argument of the function is a variable named by its position. */
    private record Test(Node left, Set<Integer> signs, Node right) {
        Test turned() {
            return new Test(
                    /* left= */ right,
                    signs.stream().map(sign -> -sign).collect(Collectors.toSet()),
                    /* right= */ left);
        }

        boolean contradicts(Test other) {
            if (!left.isVariable() || !left.equals(other.left)) {
                return false;
            }
            if (right.equals(other.right)) {
                return Collections.disjoint(signs, other.signs);
            }
            // With this bound below the other, a value is below the other or else above this one.
            boolean isLower = right.isLiteral()
                    && other.right.isLiteral()
                    && ValueOrder.compare(right, other.right).orElse(0) < 0;
            return isLower && !signs.contains(1) && !other.signs.contains(-1);
        }
    }

    private Exclusion() {}

    /** Whether the two sides have different forms in some argument, or comparisons keep their arguments apart. */
    static boolean holds(Call one, Clause first, Call other, Clause second) {
        for (int i = 1; i < Definitions.parts(one).size(); i++) {
            Object left = form(one.arguments().get(i), first);
            Object right = form(other.arguments().get(i), second);
            if (left != null && right != null && !left.equals(right)) {
                return true;
            }
        }
        List<Test> others = tests(other, second);
        return tests(one, first).stream()
                .anyMatch(
                        test -> others.stream().anyMatch(rival -> test.contradicts(rival) || rival.contradicts(test)));
    }

    /** The constant, the function symbol or the list cell at the top of a term, if that is known. */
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

    private static List<Test> tests(Call side, Clause equation) {
        List<Node> parts = Definitions.parts(side);
        UnaryOperator<Node> byPosition = term -> term.isVariable() ? Variables.named("" + parts.indexOf(term)) : term;
        List<Test> tests = new ArrayList<>();
        for (int i = 1; i < parts.size(); i++) {
            if (parts.get(i).isLiteral()) {
                tests.add(new Test(Variables.named("" + i), Set.of(0), parts.get(i)));
            }
        }
        for (Goal goal : equation.body()) {
            String name = goal instanceof Call call ? call.procedure().name() : "";
            Set<Integer> signs = SIGNS.get(name.substring(name.indexOf('-') + 1));
            if (signs != null && goal.arguments().size() == 2 && parts.containsAll(goal.variables())) {
                List<Node> ends = goal.map(byPosition).arguments();
                Test test = new Test(ends.get(0), signs, ends.get(1));
                tests.addAll(List.of(test, test.turned()));
            }
        }
        return tests;
    }
}
