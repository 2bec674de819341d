package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * A rule {@code p(x y) :- a(x u), p(u v), b(v y)}, in which {@code a} or {@code b} may be missing or turned round. That
 * covers each way to write a transitive closure, and the same generation. When much of what it reads is new, a search of
 * the graph takes it to its fixpoint in one run.
 */
final class LinearRecursion implements GraphRule {
    // A search reads all rows. To bound the work of all searches by what the rules derive, one is made only if a share
    // of those rows is new, and a share is the head's: a thousand small recursions may have one large table of edges.
    private static final int ROWS_A_NEW_ROW = 4;
    private static final int ROWS_A_ROW_OF_THE_HEAD = 16;

    private final CompiledRule rule;
    private final int recursive;

    /** For each column of the head, the atom that ties it to the same column of the recursive one, if it differs. */
    private final int[] ties;

    private LinearRecursion(CompiledRule rule, int recursive, int[] ties) {
        this.rule = rule;
        this.recursive = recursive;
        this.ties = ties;
    }

    /** Null if the rule, whose atoms are pairs, has another shape. */
    static @Nullable LinearRecursion of(CompiledRule rule) {
        if (rule.atomCount < 2 || rule.atomCount > 3) {
            return null;
        }
        int recursive = NO_GOAL;
        for (int atom = 0; atom < rule.atomCount; atom++) {
            if (rule.goals[atom][0] == rule.head[0] && !rule.isLink(atom)) {
                recursive = atom;
            }
        }
        if (recursive == NO_GOAL) {
            return null;
        }
        int[] inner = rule.goals[recursive];
        int[] ties = {tie(rule, recursive, 1), tie(rule, recursive, 2)};
        long tied = IntStream.of(ties).filter(atom -> atom != NO_GOAL).count();
        long variables = IntStream.of(rule.head[1], rule.head[2], inner[1], inner[2])
                .distinct()
                .count();
        boolean whole =
                (ties[0] != NO_GOAL || inner[1] == rule.head[1]) && (ties[1] != NO_GOAL || inner[2] == rule.head[2]);
        return whole && tied == rule.atomCount - 1 && variables == 2 + tied
                ? new LinearRecursion(rule, recursive, ties)
                : null;
    }

    private static int tie(CompiledRule rule, int recursive, int place) {
        int outer = rule.head[place];
        int inner = rule.goals[recursive][place];
        for (int atom = 0; atom < rule.atomCount; atom++) {
            if (atom != recursive && GraphRule.joins(rule.goals[atom], outer, inner)) {
                return atom;
            }
        }
        return NO_GOAL;
    }

    @Override
    public boolean close(Store store, Run run, HeadWriter output, int threads) {
        long rows = 0;
        long fresh = 0;
        int predicate = rule.headPattern()[0];
        for (int atom = 0; atom < rule.atomCount; atom++) {
            Table table = store.table(rule.pattern(atom)[0]);
            // The edges have to stay as they are. An equality can make a second atom recursive.
            if (table.predicate() == predicate && atom != recursive && !rule.isLink(atom)) {
                return false;
            }
            rows += table.size();
            fresh += Age.NEW.count(table, run);
        }
        if (fresh * ROWS_A_NEW_ROW < rows || (long) store.table(predicate).size() * ROWS_A_ROW_OF_THE_HEAD < rows) {
            return false;
        }
        if (ties[0] != NO_GOAL && ties[1] != NO_GOAL) {
            return inherit(store, run, 0, output) || inherit(store, run, 1, output);
        }
        pass(store, run, ties[0] == NO_GOAL ? 0 : 1).searchApart(Search::closure, output, threads);
        return true;
    }

    private boolean inherit(Store store, Run run, int keyColumn, HeadWriter output) {
        Pass pass = pass(store, run, keyColumn);
        return pass.inherit(pass.edges(ties[keyColumn], rule.head[1 + keyColumn]), output);
    }

    private Pass pass(Store store, Run run, int keyColumn) {
        return new Pass(rule, store, run, keyColumn, ties[1 - keyColumn], rule.goals[recursive][2 - keyColumn]);
    }
}
