package org.rifjena.builtin;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.Answers;
import org.rifjena.value.Lists;

/** A procedure that tests terms, or gives terms that are there already. */
public record Primitive(String name, Inputs inputs, boolean seesEquality, ResultType resultType, Code code)
        implements Procedure {
    public static final Primitive NOT_BLANK = unary("notBlank", term -> !term.isBlank());
    public static final Primitive NOT_LIST = unary("notList", term -> !Lists.isList(term));

    /** The arguments that a call needs. */
    public enum Inputs {
        FIRST,
        ALL_BUT_LAST,
        ALL
    }

    /** What {@link Procedure#call} does. */
    @FunctionalInterface
    public interface Code {
        void call(@Nullable Node[] arguments, CallContext context, Answers answers);
    }

    /** A predicate that needs all its arguments. */
    @SuppressWarnings("NullAway") // They are all bound.
    public static Primitive test(String name, boolean seesEquality, BiPredicate<Node[], CallContext> holds) {
        return new Primitive(
                name, Inputs.ALL, seesEquality, ResultType.Plain.CANONICAL, (arguments, context, answers) -> {
                    if (holds.test(arguments, context)) {
                        answers.accept(arguments);
                    }
                });
    }

    public static Primitive unary(String name, Predicate<Node> holds) {
        return test(name, false, (terms, context) -> holds.test(terms[0]));
    }

    public static Primitive binary(String name, BiPredicate<Node, Node> holds) {
        return test(name, false, (terms, context) -> holds.test(terms[0], terms[1]));
    }

    static Primitive function(String name, ResultType type, UnaryOperator<Node> result) {
        return new Primitive(name, Inputs.FIRST, false, type, (arguments, context, answers) -> {
            arguments[1] = result.apply(Objects.requireNonNull(arguments[0]));
            answers.accept(arguments);
        });
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.nextClearBit(0) >= (inputs == Inputs.ALL ? arity : inputs == Inputs.FIRST ? 1 : arity - 1);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        code.call(arguments, context, answers);
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
