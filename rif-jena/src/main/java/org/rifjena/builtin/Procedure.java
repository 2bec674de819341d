package org.rifjena.builtin;

import java.util.BitSet;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A relation that is computed, not stored: a built-in, a custom external, or the building and taking apart of a term.
 * A function is a relation whose last argument is its result. Procedures are deterministic and thread-safe, and may be
 * called any number of times.
 */
public interface Procedure {
    /** The name in messages and in generated rules, such as {@code numeric-add}. */
    String name();

    /** Whether the arguments at these positions, of {@code arity} in all, are enough. Binding more never hurts. */
    boolean canRun(BitSet bound, int arity);

    /**
     * Gives each tuple of the relation that agrees with the arguments that the procedure needs. The caller compares
     * the other bound arguments itself, so a function just stores its result and answers.
     *
     * @param arguments canonical values and representatives, null where free; the procedure may write into the array
     * @throws ValueLimitException if a value would pass a stated limit of size
     */
    void call(@Nullable Node[] arguments, CallContext context, Answers answers);

    /**
     * Whether the procedure uses {@link CallContext#names} or {@link CallContext#representative}, so that a new
     * equality can give it new answers for the same arguments.
     */
    default boolean seesEquality() {
        return false;
    }

    /** Whether an answer can rest on two names being different, so that a new equality can make it wrong. */
    default boolean tellsNamesApart() {
        return false;
    }

    /** Whether an answer can hold a term that was nowhere before, so that recursion through it may never end. */
    default boolean createsTerms() {
        return true;
    }

    /** Whether the code is not ours, so that it may answer otherwise in another process. */
    default boolean isForeign() {
        return false;
    }

    /** Whether such a term can be a list. */
    default boolean createsLists() {
        return createsTerms();
    }

    default ResultType resultType() {
        return ResultType.Plain.CANONICAL;
    }

    /** A way to call the procedure on two integers without their terms, if it has one. */
    default @Nullable OnLongs onLongs() {
        return null;
    }

    /** A function or predicate of two numbers, where both are integers. */
    @FunctionalInterface
    interface OnLongs {
        /** The answer that leaves the matter to {@link Procedure#call}. */
        long UNDECIDED = Long.MIN_VALUE;

        /** A function's result; 1 if a predicate holds, and 0 if not. */
        long apply(long left, long right);
    }

    /** Receives the answers of one call. */
    @FunctionalInterface
    interface Answers {
        /** Takes a tuple with every position set to a canonical value. It neither keeps nor changes the array. */
        void accept(@Nullable Node[] tuple);
    }
}
