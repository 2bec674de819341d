package org.rifjena.engine.indexed.join;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;

/** One search of all keys for a {@link GraphRule}. The keys are the terms in one column of its head. */
final class Pass {
    private static final int KEYS_A_TURN = 32;
    private static final int MIN_SHARED_KEYS = 1024;

    /** How to find the new members of one key. */
    @FunctionalInterface
    interface Method {
        int[] members(Search search, int key);
    }

    private final CompiledRule rule;
    private final Store store;
    private final Run run;
    private final int keyColumn;
    private final Vertices vertices;
    private final Edges known;
    private final Edges steps;
    private final AtomicLong firings = new AtomicLong();
    private final AtomicLong facts;

    /**
     * @param stepAtom the atom that leads to the head's other column
     * @param stepFrom the register that it leads from
     */
    Pass(CompiledRule rule, Store store, Run run, int keyColumn, int stepAtom, int stepFrom) {
        this.rule = rule;
        this.store = store;
        this.run = run;
        this.keyColumn = keyColumn;
        this.vertices = new Vertices(store.dictionary().size());
        this.known = new Edges(store.table(rule.headPattern()[0]).rows(), keyColumn, (byte) 0, vertices);
        this.steps = edges(stepAtom, stepFrom);
        this.facts = new AtomicLong(store.derivedRows());
    }

    /** The rows of an atom, leading from one of its variables to the other. */
    Edges edges(int atom, int from) {
        Rows rows = store.table(rule.pattern(atom)[0]).rows();
        return new Edges(rows, rule.goals[atom][1] == from ? 0 : 1, rule.isLink(atom) ? Rows.CHAINED : 0, vertices);
    }

    /** For a method by which no key depends on another. */
    void searchApart(Method method, HeadWriter output, int threads) {
        int[][] found = new int[vertices.count()][];
        AtomicInteger turns = new AtomicInteger();
        Workers.share(found.length < MIN_SHARED_KEYS ? 1 : threads, () -> {
            try {
                searchInTurns(method, found, turns);
            } catch (RuntimeException | Error e) {
                run.abandon(e);
                throw e;
            }
        });
        write(found, new int[found.length], output);
    }

    private void searchInTurns(Method method, int[][] found, AtomicInteger turns) {
        Search search = search();
        for (int first = turns.getAndAdd(KEYS_A_TURN); first < found.length; first = turns.getAndAdd(KEYS_A_TURN)) {
            searchKeys(method, search, first, Math.min(found.length, first + KEYS_A_TURN), found);
        }
        search.flush();
    }

    private static void searchKeys(Method method, Search search, int from, int to, int[][] found) {
        for (int key = from; key < to; key++) {
            found[key] = method.members(search, key);
        }
    }

    /** Lets each key inherit from its parents. It does nothing, and says false, if those have a cycle. */
    boolean inherit(Edges parents, HeadWriter output) {
        int[] order = parents.targetsFirst(vertices.count());
        if (order == null) {
            return false;
        }
        int[][] found = new int[order.length][];
        int[] @Nullable [] inherited = parents.placesForTargets(order.length);
        Search search = search();
        for (int key : order) {
            found[key] = search.inheritance(key, parents, inherited);
        }
        search.flush();
        write(found, parents.heights(order), output);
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

    private void write(int[][] found, int[] depths, HeadWriter output) {
        Pairs pairs = new Pairs(keyColumn, vertices.terms());
        for (int key = 0; key < found.length; key++) {
            pairs.add(key, found[key], depths[key]);
        }
        output.write(pairs, firings.get());
    }
}
