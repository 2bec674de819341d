package org.rifjena.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;

/** Builds a function term or a list cell, or takes one apart. The arguments are the parts, then the whole. */
public record Construct(Shape shape) implements Procedure {
    /** The goal that relates these parts to their whole. */
    public static Call of(Shape shape, List<Node> parts, Node whole) {
        List<Node> arguments = new ArrayList<>(parts);
        arguments.add(whole);
        return new Call(new Construct(shape), arguments);
    }

    @Override
    public String name() {
        if (shape.kind() == Shape.Kind.LIST) {
            return "cons";
        }
        return shape.names().isEmpty() ? "term" : "term_" + String.join("_", shape.names());
    }

    /** Whether every part is among the bound arguments. */
    public boolean builds(BitSet bound) {
        return bound.nextClearBit(0) >= shape.size();
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.get(shape.size()) || builds(bound);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        List<Node> parts = new ArrayList<>(shape.size());
        for (int i = 0; i < shape.size(); i++) {
            Node part = arguments[i];
            if (part == null) {
                split(arguments, context, answers);
                return;
            }
            parts.add(part);
        }
        arguments[shape.size()] = context.representative(new Compound(shape, parts));
        answers.accept(arguments);
    }

    private void split(@Nullable Node[] arguments, CallContext context, Answers answers) {
        for (Node name : context.names(requireNonNull(arguments[shape.size()]))) {
            if (name instanceof Compound compound && compound.shape().equals(shape)) {
                for (int i = 0; i < shape.size(); i++) {
                    arguments[i] = context.representative(compound.parts().get(i));
                }
                answers.accept(arguments);
            }
        }
    }

    @Override
    public boolean seesEquality() {
        return true;
    }

    @Override
    public boolean createsLists() {
        return shape.kind() == Shape.Kind.LIST;
    }
}
