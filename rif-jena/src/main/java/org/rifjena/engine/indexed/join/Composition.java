package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.store.Store;

/**
 * A rule {@code p(x y) :- a(x u), b(u y)}, in which {@code a} or {@code b} may be turned round. Its first run is a search
 * of two steps from each {@code x}.
 *
 * @param first the atom {@code a}
 * @param middle the register of {@code u}
 */
record Composition(CompiledRule rule, int first, int middle) implements GraphRule {
    /** A search reads three whole tables, where a join may read little more than the smaller of the body's two. */
    private static final int ROWS_A_ROW_OF_THE_SMALLER = 8;

    /** Null if the rule, whose atoms are pairs, has another shape. */
    static @Nullable Composition of(CompiledRule rule) {
        for (int first = 0; rule.atomCount == 2 && !rule.hasTwins && first < 2; first++) {
            int[] atom = rule.goals[first];
            int middle = atom[1] == rule.head[1] ? atom[2] : atom[1];
            if (GraphRule.joins(atom, rule.head[1], middle)
                    && GraphRule.joins(rule.goals[1 - first], middle, rule.head[2])) {
                return new Composition(rule, first, middle);
            }
        }
        return null;
    }

    @Override
    public boolean close(Store store, Run run, HeadWriter output, int threads) {
        if (!run.isFirst()) {
            return false;
        }
        int predicate = rule.headPattern()[0];
        long rows = store.table(predicate).size();
        long smaller = Long.MAX_VALUE;
        for (int atom = 0; atom < 2; atom++) {
            int size = store.table(rule.pattern(atom)[0]).size();
            rows += size;
            smaller = Math.min(smaller, size);
            if (rule.pattern(atom)[0] == predicate) {
                return false;
            }
        }
        if (smaller * ROWS_A_ROW_OF_THE_SMALLER < rows) {
            return false;
        }
        Pass pass = new Pass(rule, store, run, 0, 1 - first, middle);
        Edges firstSteps = pass.edges(first, rule.head[1]);
        pass.searchApart((search, key) -> search.afterStep(key, firstSteps), output, threads);
        return true;
    }
}
