package org.rifjena.program;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.Lists;

/** A test of what kind of term its one argument is. */
public record TermTest(String name, Predicate<Node> test) implements Procedure {
    public static final TermTest NOT_BLANK = new TermTest("notBlank", term -> !term.isBlank());
    public static final TermTest NOT_LIST = new TermTest("notList", term -> !Lists.isList(term));

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.get(0);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        if (test.test(requireNonNull(arguments[0]))) {
            answers.accept(arguments);
        }
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
