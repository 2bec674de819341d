package org.rifjena.builtin;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.rifjena.value.Datatype;

/** What decides the datatype and the spelling of a value that a procedure gives. The value itself is canonical. */
public sealed interface ResultType {
    ResultType DECIMAL = new Fixed(Datatype.DECIMAL);

    /** The kinds that need no more said. */
    enum Plain implements ResultType {
        /** Those of the canonical literal. An exact number is an integer. */
        CANONICAL,
        /** As in XPath's arithmetic: a whole number is a decimal if an operand is. */
        PROMOTED,
        /** Those of the first argument, which is an exact term. */
        EXACT
    }

    /** This datatype, if the value is in its value space. */
    record Fixed(Datatype type) implements ResultType {}

    /** The value is made of the arguments at these positions, or is a part of one, and is spelled as it is there. */
    record Copied(IntPredicate from) implements ResultType {}

    /**
     * The datatype that some foreign code chooses.
     *
     * @param exactAt the same procedure, but giving an exact term at this position
     */
    record Given(IntFunction<Procedure> exactAt) implements ResultType {}
}
