package org.rifjena.program;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Procedure;

/** A goal that is computed. An argument that the procedure gives is bound if it was free, and compared otherwise. */
public record Call(Procedure procedure, List<Node> arguments) implements Goal {
    public Call {
        arguments = List.copyOf(arguments);
    }

    @Override
    public boolean canRun(Predicate<Node> isBound) {
        return procedure.canRun(bound(isBound), arguments.size());
    }

    @Override
    public Call map(UnaryOperator<Node> change) {
        return new Call(procedure, arguments.stream().map(change).toList());
    }
}
