package org.rifjena.translate;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Goal;

/**
 * One way in which a term of a clause gets a spelling that is not canonical.
 *
 * @param goals what must hold, beside the clause's body
 * @param spelling the exact term that they bind, or a constant
 * @param step what is still to be done to it. It is put off, so that a row of like steps comes to one
 * @param given the variable, bound by the clause's caller, on whose spelling this depends
 * @param givenSpelling the variable for that spelling
 */
record SpellingFlow(
        List<Goal> goals,
        Node spelling,
        Step step,
        @Nullable Node given,
        @Nullable Node givenSpelling) {
    enum Step {
        NONE,
        /** The spelling counts if the term is its value, or a compound. */
        WITHIN,
        /** The term is spelled as a decimal if it is whole. */
        DECIMAL
    }

    /** The term is a decimal, whatever the data. */
    static final SpellingFlow ALWAYS_DECIMAL = decimalIf();

    static SpellingFlow of(Node spelling, Goal... goals) {
        return new SpellingFlow(List.of(goals), spelling, Step.NONE, null, null);
    }

    static SpellingFlow decimalIf(Goal... goals) {
        return new SpellingFlow(List.of(goals), Node.ANY, Step.DECIMAL, null, null);
    }

    /** This flow, taken further. */
    SpellingFlow then(Node next, Step nextStep, Goal... more) {
        return new SpellingFlow(
                Stream.concat(goals.stream(), Stream.of(more)).toList(), next, nextStep, given, givenSpelling);
    }
}
