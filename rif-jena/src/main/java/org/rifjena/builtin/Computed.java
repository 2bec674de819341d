package org.rifjena.builtin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Terms;
import org.rifjena.value.Values;

/** A built-in function or predicate over data values, which needs all its arguments and has one answer at most. */
record Computed(
        String name,
        Signature signature,
        boolean isFunction,
        Body body,
        @Nullable OnLongs onLongs,
        ResultType resultType)
        implements Procedure {
    Computed(String name, Signature signature, boolean isFunction, Body body) {
        this(name, signature, isFunction, body, null);
    }

    Computed(String name, Signature signature, boolean isFunction, Body body, @Nullable OnLongs onLongs) {
        this(name, signature, isFunction, body, onLongs, ResultType.Plain.CANONICAL);
    }

    /** The code of a built-in. */
    @FunctionalInterface
    interface Body {
        /**
         * The result, or null where there is none. A predicate gives {@link Values#of(boolean)}.
         *
         * @param arguments each of the sort that the signature asks for; a function's array has one more place
         */
        @Nullable
        Node apply(Node[] arguments, CallContext context);
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.nextClearBit(0) >= (isFunction ? arity - 1 : arity);
    }

    @Override
    @SuppressWarnings({"NullAway", "ReferenceEquality"}) // Every input is bound, and there is one Values.TRUE.
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        int inputs = isFunction ? arguments.length - 1 : arguments.length;
        for (int i = 0; i < inputs; i++) {
            Node argument = arguments[i];
            if (!signature.sort(i).accepts(argument)) {
                got(name, argument, signature.sort(i).noun(), context);
                return;
            }
        }
        Node result = body.apply(arguments, context);
        if (result == null) {
            noValue(name, List.of(Arrays.copyOf(arguments, inputs)), context);
        } else if (isFunction) {
            arguments[inputs] = result;
            answers.accept(arguments);
        } else if (result == Values.TRUE) {
            answers.accept(arguments);
        }
    }

    /** Reports an argument of the wrong sort. */
    static void got(String name, Node argument, String wanted, CallContext context) {
        context.outsideDomain(() -> name + " got " + Terms.describe(argument) + ", not " + wanted);
    }

    /** Reports arguments that are of the right sorts, yet outside the domain. */
    static void noValue(String name, List<Node> arguments, CallContext context) {
        context.outsideDomain(() -> name + " has no value for "
                + arguments.stream().map(Terms::describe).collect(Collectors.joining(" and ")));
    }

    @Override
    public boolean seesEquality() {
        return signature.sorts().stream().anyMatch(Sort::readsList);
    }

    @Override
    public boolean tellsNamesApart() {
        return signature.comparesItems();
    }

    @Override
    public boolean createsTerms() {
        return isFunction;
    }

    @Override
    public boolean createsLists() {
        return isFunction
                && (name.equals(ListBuiltins.MAKE_LIST) || name.equals(SequenceFunctions.TOKENIZE) || seesEquality());
    }
}
