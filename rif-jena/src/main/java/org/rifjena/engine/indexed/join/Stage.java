package org.rifjena.engine.indexed.join;

/**
 * One move of a plan.
 *
 * @param other the second goal of an intersection
 */
record Stage(Kind kind, int goal, int other) {
    /** What a stage does with its goal. */
    enum Kind {
        /** Binds the atom's variable predicate to that of each table in turn. */
        PREDICATES,
        /** Tries each row. */
        SCAN,
        /** Finds the rows by the arguments that are bound. */
        PROBE,
        /** Two atoms lack the same one variable: goes through the one with fewer matches, and tests the other. */
        INTERSECT,
        /** Tests that no row matches. */
        ABSENT,
        CALL
    }

    Stage(Kind kind, int goal) {
        this(kind, goal, CompiledRule.NO_GOAL);
    }
}
