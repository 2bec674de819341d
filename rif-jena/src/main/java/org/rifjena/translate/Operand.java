package org.rifjena.translate;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Arithmetic;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Primitive;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.value.Numbers;

/**
 * Finds the missing operand of a sum or a difference, so that a rule about {@code f(?n + 1)} can be asked about
 * {@code f(5)}. Among integers and decimals there is just one. Among floats there may be more, which leaves a gap.
 */
record Operand(Arithmetic inverse) implements Procedure {
    private static final Procedure INEXACT = Primitive.binary("inexact", (a, b) -> isFloating(a) || isFloating(b));
    /** The call that gives the variable, if the goal adds or subtracts it and its other arguments are bound. */
    static Optional<Call> of(Node variable, Goal goal, Set<Node> bound) {
        String name = goal instanceof Call call ? call.procedure().name() : "";
        boolean adds = name.equals("numeric-add");
        if (!adds && !name.equals("numeric-subtract")) {
            return Optional.empty();
        }
        List<Node> terms = goal.arguments();
        boolean isFirst = terms.get(0).equals(variable);
        Node other = terms.get(isFirst ? 1 : 0);
        Node result = terms.get(2);
        if ((other.isVariable() && !bound.contains(other)) || (result.isVariable() && !bound.contains(result))) {
            return Optional.empty();
        }
        Operand operand = new Operand(!adds && isFirst ? Arithmetic.ADD : Arithmetic.SUBTRACT);
        return Optional.of(
                new Call(operand, adds ? List.of(result, other, variable) : List.of(other, result, variable)));
    }

    /** The test of whether a call of this procedure may miss an operand. */
    static Call isInexact(Call operand) {
        return new Call(INEXACT, operand.arguments().subList(0, 2));
    }

    @Override
    public String name() {
        return inverse == Arithmetic.ADD ? "sum-of" : "difference-of";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.nextClearBit(0) >= 2;
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        Number left = number(arguments[0]);
        Number right = number(arguments[1]);
        if (left != null && right != null) {
            arguments[2] = inverse.apply(left, right);
            answers.accept(arguments);
        }
    }

    private static @Nullable Number number(@Nullable Node term) {
        return term == null ? null : Numbers.value(term);
    }

    private static boolean isFloating(Node term) {
        Number number = Numbers.value(term);
        return number != null && !Numbers.isExact(number);
    }
}
