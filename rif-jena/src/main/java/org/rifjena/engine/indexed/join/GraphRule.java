package org.rifjena.engine.indexed.join;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Store;

/** A rule over pairs whose shape lets a search of a graph stand in for its joins. */
sealed interface GraphRule permits Composition, LinearRecursion {
    /** Null if the rule has no such shape. */
    static @Nullable GraphRule of(CompiledRule rule) {
        if (rule.hasCalls()
                || !rule.isMonotone()
                || !isPair(rule, rule.head)
                || !Arrays.stream(rule.goals).allMatch(it -> isPair(rule, it))) {
            return null;
        }
        GraphRule recursion = LinearRecursion.of(rule);
        return recursion != null ? recursion : Composition.of(rule);
    }

    /** Whether an atom is a constant predicate over two different variables. */
    private static boolean isPair(CompiledRule rule, int[] atom) {
        return atom.length == 3
                && rule.isConstant(atom[0])
                && !rule.isConstant(atom[1])
                && !rule.isConstant(atom[2])
                && atom[1] != atom[2];
    }

    /** Whether a pair has these two variables, in either order. */
    static boolean joins(int[] pair, int one, int other) {
        return (pair[1] == one && pair[2] == other) || (pair[1] == other && pair[2] == one);
    }

    /** Adds all that follows by this rule alone, or does nothing and says false where joins would do better. */
    boolean close(Store store, Run run, HeadWriter output, int threads);
}
