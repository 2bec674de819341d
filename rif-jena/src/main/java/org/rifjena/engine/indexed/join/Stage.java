package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import java.util.List;

/**
 * One move of a plan.
 *
 * @param orders of a fork: two plans for the same goals
 */
record Stage(Kind kind, int goal, List<List<Stage>> orders) {
    /** What a stage does with its goal. */
    enum Kind {
        /** Binds the atom's variable predicate to that of each table in turn. */
        PREDICATES,
        /** Tries each row. */
        SCAN,
        /** Finds the rows by the arguments that are bound. */
        PROBE,
        /** Follows the order whose first atom has fewer matches. */
        FORK,
        /** Tests that no row matches. */
        ABSENT,
        CALL
    }

    Stage(Kind kind, int goal) {
        this(kind, goal, List.of());
    }

    /** The variables that the stage reads or binds. */
    BitSet variables(CompiledRule rule) {
        BitSet variables = rule.variables(kind == Kind.PREDICATES ? new int[] {rule.goals[goal][0]} : rule.goals[goal]);
        orders.forEach(order -> order.forEach(stage -> variables.or(stage.variables(rule))));
        return variables;
    }
}
