package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * A rule {@code p(x y) :- a(x u), p(u v), b(v y)}, in which {@code a} or {@code b} may be missing or turned round. That
 * covers each way to write a transitive closure, and the same generation. When much of what it reads is new, a search of
 * the graph takes it to its fixpoint in one run.
 */
final class LinearRecursion {
    // A search reads all rows. To bound the work of all searches by what the rules derive, one is made only if a share
    // of those rows is new, and a share is the head's: a thousand small recursions may have one large table of edges.
    private static final int ROWS_A_NEW_ROW = 4;
    private static final int ROWS_A_ROW_OF_THE_HEAD = 16;

    private static final int KEYS_A_TURN = 32;
    private static final int MIN_SHARED_KEYS = 1024;

    private final CompiledRule rule;
    private final int recursive;

    /** For each column of the head, the atom that ties it to the same column of the recursive one, if it differs. */
    private final int[] ties;

    private LinearRecursion(CompiledRule rule, int recursive, int[] ties) {
        this.rule = rule;
        this.recursive = recursive;
        this.ties = ties;
    }

    /** Null if the rule has another shape. */
    static @Nullable LinearRecursion of(CompiledRule rule) {
        if (rule.hasCalls() || rule.atomCount < 2 || rule.atomCount > 3 || !isPair(rule, rule.head)) {
            return null;
        }
        int recursive = NO_GOAL;
        for (int atom = 0; atom < rule.atomCount; atom++) {
            if (!isPair(rule, rule.goals[atom])) {
                return null;
            }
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

    /** Whether an atom is a constant predicate over two different variables. */
    private static boolean isPair(CompiledRule rule, int[] atom) {
        return atom.length == 3
                && rule.isConstant(atom[0])
                && !rule.isConstant(atom[1])
                && !rule.isConstant(atom[2])
                && atom[1] != atom[2];
    }

    private static int tie(CompiledRule rule, int recursive, int place) {
        int outer = rule.head[place];
        int inner = rule.goals[recursive][place];
        for (int atom = 0; atom < rule.atomCount; atom++) {
            int[] pair = rule.goals[atom];
            if (atom != recursive
                    && ((pair[1] == outer && pair[2] == inner) || (pair[1] == inner && pair[2] == outer))) {
                return atom;
            }
        }
        return NO_GOAL;
    }

    /** Adds all that follows by this rule alone, or does nothing and says false where joins would do better. */
    boolean close(Store store, Run run, Output output, int threads) {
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
            return new Pass(store, run, 0).inherit(output) || new Pass(store, run, 1).inherit(output);
        }
        new Pass(store, run, ties[0] == NO_GOAL ? 0 : 1).close(output, threads);
        return true;
    }

    /** One search of all keys, which are the terms in one column of the head. */
    private final class Pass {
        private final Store store;
        private final Run run;
        private final int keyColumn;
        private final Vertices vertices;
        private final Edges known;
        private final Edges steps;
        private final AtomicLong firings = new AtomicLong();
        private final AtomicLong facts;

        Pass(Store store, Run run, int keyColumn) {
            this.store = store;
            this.run = run;
            this.keyColumn = keyColumn;
            this.vertices = new Vertices(store.dictionary().size());
            this.known = edges(recursive, rule.goals[recursive][1 + keyColumn]);
            this.steps = edges(ties[1 - keyColumn], rule.goals[recursive][2 - keyColumn]);
            this.facts = new AtomicLong(store.derivedRows());
        }

        /** The rows of an atom, leading from one of its variables to the other. */
        private Edges edges(int atom, int from) {
            Rows rows = store.table(rule.pattern(atom)[0]).rows();
            return new Edges(rows, rule.goals[atom][1] == from ? 0 : 1, rule.isLink(atom) ? Rows.CHAINED : 0, vertices);
        }

        /** For a rule that keeps the key, so that no key depends on another. */
        void close(Output output, int threads) {
            int[][] found = new int[vertices.count()][];
            AtomicInteger turns = new AtomicInteger();
            Workers.share(found.length < MIN_SHARED_KEYS ? 1 : threads, () -> {
                try {
                    closeInTurns(found, turns);
                } catch (RuntimeException | Error e) {
                    run.abandon(e);
                    throw e;
                }
            });
            write(found, new int[found.length], output);
        }

        private void closeInTurns(int[][] found, AtomicInteger turns) {
            Search search = search();
            for (int first = turns.getAndAdd(KEYS_A_TURN); first < found.length; first = turns.getAndAdd(KEYS_A_TURN)) {
                for (int key = first; key < Math.min(found.length, first + KEYS_A_TURN); key++) {
                    found[key] = search.closure(key);
                }
            }
            search.flush();
        }

        /** For a rule that changes both terms. It says false if the keys depend on each other in a cycle. */
        boolean inherit(Output output) {
            Edges donors = edges(ties[keyColumn], rule.head[1 + keyColumn]);
            int[] order = donors.targetsFirst(vertices.count());
            if (order == null) {
                return false;
            }
            int[][] found = new int[order.length][];
            int[] @Nullable [] bequests = donors.placesForTargets(order.length);
            Search search = search();
            for (int key : order) {
                found[key] = search.inheritance(key, donors, bequests);
            }
            search.flush();
            write(found, donors.heights(order), output);
            return true;
        }

        private Search search() {
            return new Search(known, steps, vertices.count(), (moreFirings, morePairs) -> {
                firings.addAndGet(moreFirings);
                run.work(moreFirings, rule.origin());
                if (morePairs > 0) {
                    run.check(facts.addAndGet(morePairs), rule.origin());
                }
            });
        }

        private void write(int[][] found, int[] depths, Output output) {
            Pairs pairs = new Pairs(keyColumn, vertices.terms());
            for (int key = 0; key < found.length; key++) {
                pairs.add(key, found[key], depths[key]);
            }
            output.write(pairs, firings.get());
        }
    }
}
