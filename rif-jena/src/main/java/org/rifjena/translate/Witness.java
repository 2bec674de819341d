package org.rifjena.translate;

import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Call;
import org.rifjena.value.Numbers;

/**
 * A few values for a variable that may have any. A rule holds for these too, so what follows from them is true, and is
 * often enough to show that something exists or that the rules contradict each other.
 */
final class Witness implements Procedure {
    private static final Witness INSTANCE = new Witness();
    private static final List<Node> VALUES = List.of(Numbers.of(0), NodeFactory.createLiteralString(""));

    private Witness() {}

    static Call of(Node variable) {
        return new Call(INSTANCE, List.of(variable));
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
        for (Node value : VALUES) {
            arguments[0] = value;
            answers.accept(arguments);
        }
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
