package org.rifjena.translate;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Arithmetic;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.value.Numbers;

/**
 * A few values for a variable that may have any. A rule holds for these too, so what follows from them is true, and is
 * often enough to show that something exists or that the rules contradict each other.
 */
record Witness(List<Node> values) implements Procedure {
    private static final int MAX_VALUES = 8;

    /** Tries zero, the empty string, and the values that externals compare the variable with, with their neighbours. */
    static Call of(Node variable, List<Goal> users) {
        Stream<Node> near = users.stream()
                .filter(Body::isExternal)
                .flatMap(goal -> goal.arguments().stream())
                .filter(Node::isLiteral)
                .flatMap(Witness::around);
        List<Node> values = Stream.concat(Stream.of(Numbers.of(0), NodeFactory.createLiteralString("")), near)
                .distinct()
                .limit(MAX_VALUES)
                .toList();
        return new Call(new Witness(values), List.of(variable));
    }

    private static Stream<Node> around(Node value) {
        Number number = Numbers.value(value);
        return number == null
                ? Stream.of(value)
                : Stream.of(0, 1, -1).flatMap(step -> Stream.ofNullable(Arithmetic.ADD.apply(number, step)));
    }

    @Override
    public String name() {
        return "witness";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return true;
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        for (Node value : values) {
            arguments[0] = value;
            answers.accept(arguments);
        }
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
