package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * A rule {@code p(x y) :- a(x u), p(u v), b(v y)}, in which {@code a} or {@code b} may be turned round. When much of what
 * it reads is new, and one of those two has no cycle, one pass over that graph takes the rule to its fixpoint.
 *
 * @param recursive the atom {@code p(u v)}
 * @param ties for each column of the head, the atom that ties it to the same column of the recursive one
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
record SameGeneration(CompiledRule rule, int recursive, int[] ties) {
    // A search reads all rows. To bound the work of all searches by what the rules derive, one is made only if a share
    // of those rows is new, and a share is the head's: a thousand small recursions may have one large table of edges.
    private static final int ROWS_A_NEW_ROW = 4;
    private static final int ROWS_A_ROW_OF_THE_HEAD = 16;

    /** Null if the rule has another shape. */
    static @Nullable SameGeneration of(CompiledRule rule) {
        if (rule.atomCount != 3
                || rule.goals.length != 3
                || !isPair(rule, rule.head)
                || !Arrays.stream(rule.goals).allMatch(atom -> isPair(rule, atom))) {
            return null;
        }
        for (int recursive = 0; recursive < 3; recursive++) {
            int[] inner = rule.goals[recursive];
            int[] ties = {tie(rule, recursive, 1), tie(rule, recursive, 2)};
            long variables = IntStream.of(rule.head[1], rule.head[2], inner[1], inner[2])
                    .distinct()
                    .count();
            if (inner[0] == rule.head[0] && ties[0] != NO_GOAL && ties[1] != NO_GOAL && variables == 4) {
                return new SameGeneration(rule, recursive, ties);
            }
        }
        return null;
    }

    /** Whether an atom is a constant predicate over two different variables. */
    private static boolean isPair(CompiledRule rule, int[] atom) {
        return atom.length == 3
                && rule.isConstant(atom[0])
                && rule.variables(atom).cardinality() == 2;
    }

    private static int tie(CompiledRule rule, int recursive, int place) {
        int[] ends = {rule.head[place], rule.goals[recursive][place]};
        return IntStream.range(0, rule.atomCount)
                .filter(atom ->
                        atom != recursive && rule.variables(rule.goals[atom]).equals(rule.variables(ends)))
                .findFirst()
                .orElse(NO_GOAL);
    }

    /** Adds all that follows by this rule alone, or does nothing and says false where joins would do better. */
    boolean close(Store store, Run run, HeadWriter output) {
        long rows = 0;
        long fresh = 0;
        int predicate = rule.headPredicate();
        for (int atom = 0; atom < rule.atomCount; atom++) {
            Table table = store.table(rule.predicate(atom));
            // The edges have to stay as they are. An equality can make a second atom recursive.
            if (table.predicate() == predicate && atom != recursive) {
                return false;
            }
            rows += table.size();
            fresh += Age.NEW.count(table, run);
        }
        return fresh * ROWS_A_NEW_ROW >= rows
                && (long) store.table(predicate).size() * ROWS_A_ROW_OF_THE_HEAD >= rows
                && (inherit(store, run, 0, output) || inherit(store, run, 1, output));
    }

    private boolean inherit(Store store, Run run, int keyColumn, HeadWriter output) {
        Vertices vertices = new Vertices(1);
        Edges.Builder known = edges(store, recursive, rule.goals[recursive][1 + keyColumn], vertices);
        Edges.Builder steps = edges(store, ties[1 - keyColumn], rule.goals[recursive][2 - keyColumn], vertices);
        Edges parents = edges(store, ties[keyColumn], rule.head[1 + keyColumn], vertices)
                .build(vertices.count());
        int[] order = parents.targetsFirst(vertices.count());
        if (order == null) {
            return false;
        }
        Searches searches = new Searches(
                rule, store, run, known.build(order.length), steps.build(order.length), order.length, order.length, 1);
        searches.inherit(order, parents);
        int[] heights = parents.heights(order);
        List<Pairs.Column> columns = IntStream.range(0, 2)
                .mapToObj(column -> new Pairs.Column(column != keyColumn, vertices.terms(), 1, 0))
                .toList();
        searches.write(columns, key -> heights[key], false, output);
        return true;
    }

    /** The rows of an atom, leading from one of its variables to the other. */
    private Edges.Builder edges(Store store, int atom, int from, Vertices vertices) {
        Rows rows = store.table(rule.predicate(atom)).rows();
        int[] columns = rule.goals[atom][1] == from ? new int[] {0, 1} : new int[] {1, 0};
        int[] pair = new int[2];
        Edges.Builder edges = new Edges.Builder();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.isLive(row)) {
                edges.add(vertices.of(rows.select(row, columns, pair), 0), vertices.of(pair, 1));
            }
        }
        return edges;
    }
}
