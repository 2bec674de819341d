package org.rifjena.builtin;

import java.util.function.IntPredicate;

/**
 * One row of the table of externals. Its binding patterns are those of {@link Procedure#canRun}.
 *
 * @param minArity the fewest arguments that a rule may write: a function's result is not counted, and a frame counts
 *     its object, its method's parameters and its value
 * @param maxArity the most, or {@link #ANY}
 * @param takesListAt which arguments, counted from 0, are lists, so that an RDF collection is accepted there
 */
public record Definition(
        Kind kind, String iri, int minArity, int maxArity, IntPredicate takesListAt, Procedure procedure) {
    /** The {@link #maxArity} of an external that takes any number of arguments. */
    public static final int ANY = Integer.MAX_VALUE;

    /** One that takes no lists. */
    public Definition(Kind kind, String iri, int minArity, int maxArity, Procedure procedure) {
        this(kind, iri, minArity, maxArity, position -> false, procedure);
    }

    /** What may stand inside {@code External(...)}, and how it calls the procedure. */
    public enum Kind {
        /** {@code f(a b)} calls with {@code a}, {@code b} and the result. */
        FUNCTION,
        /** {@code p(a b)} calls with {@code a} and {@code b}. */
        PREDICATE,
        /** {@code o[m -> v]} calls with {@code o} and {@code v}; {@code o[m(a) -> v]} puts {@code a} between them. */
        FRAME
    }

    public boolean accepts(int arity) {
        return arity >= minArity && arity <= maxArity;
    }

    /** The arities in a sentence: "2", "2 or 3", "1 to 4" or "at least 1". */
    public String arities() {
        if (maxArity == ANY) {
            return "at least " + minArity;
        }
        return minArity == maxArity
                ? "" + minArity
                : minArity + (maxArity == minArity + 1 ? " or " : " to ") + maxArity;
    }
}
