package org.rifjena.language.jena;

import java.util.BitSet;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.impl.BindingVector;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;

/** Matches a term against a literal in a pattern by value, as Jena's rules do: {@code 1} there matches {@code 01}. */
record SameValue(Node literal) implements Procedure {
    /** Binding a constant only compares, in the way that this version of Jena's rules compare. */
    private static final BindingVector NO_VARIABLES = new BindingVector(0);

    @Override
    public String name() {
        return "sameValue";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.get(0);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        if (NO_VARIABLES.bind(literal, Objects.requireNonNull(arguments[0]))) {
            answers.accept(arguments);
        }
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
