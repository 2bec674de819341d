package org.rifjena.engine;

/**
 * How a cycle through negation or aggregates is evaluated.
 *
 * @param component a number that the clauses of one cycle share
 * @param obstacle for {@link Kind#ROLL_UP}, why the cycle has no least fixpoint
 * @param testsResults whether a rule on the cycle holds for only some results, or negates
 */
public record Cycle(int component, Kind kind, String obstacle, boolean testsResults) {
    /** What a cycle means. */
    public enum Kind {
        /** It has only negations, and the well-founded meaning. */
        NEGATION,
        /** Each group is decided after all that it reads, so the data must have no cycle. */
        ROLL_UP,
        /** The result of a {@code Min} or {@code Max} feeds members that get better as it does. */
        BEST,
        /** The same, by only adding to it, so that a result which betters itself once does so for ever. */
        BEST_SUM,
        /** Members only come as results grow, as where a total has to pass a threshold. */
        GROWTH
    }
}
