package org.rifjena.engine.indexed.join;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Store;

/** The searches of one run of a rule, one for each key, and the new members that they have found. */
final class Searches {
    private static final int KEYS_A_TURN = 16;

    private final CompiledRule rule;
    private final Run run;
    private final Edges known;
    private final Edges steps;
    private final int memberCount;
    private final int[][] found;
    private final AtomicLong firings = new AtomicLong();
    private final AtomicLong facts;
    private final int threads;

    /** See {@link Search#Search}. */
    Searches(
            CompiledRule rule,
            Store store,
            Run run,
            Edges known,
            Edges steps,
            int keyCount,
            int memberCount,
            int threads) {
        this.rule = rule;
        this.threads = threads;
        this.run = run;
        this.known = known;
        this.steps = steps;
        this.memberCount = memberCount;
        this.found = new int[keyCount][];
        this.facts = new AtomicLong(store.derivedRows());
    }

    /** @param method gives each thread the way to find the new members of a key, which depends on no other */
    void forAllKeys(Function<Search, IntFunction<int[]>> method) {
        AtomicInteger turns = new AtomicInteger();
        Workers.share(threads, () -> {
            try {
                Search search = search();
                IntFunction<int[]> members = method.apply(search);
                for (int first = turns.getAndAdd(KEYS_A_TURN);
                        first < found.length;
                        first = turns.getAndAdd(KEYS_A_TURN)) {
                    takeTurn(first, members);
                }
                search.flush();
            } catch (RuntimeException | Error e) {
                run.abandon(e);
                throw e;
            }
        });
    }

    private void takeTurn(int first, IntFunction<int[]> members) {
        for (int key = first; key < Math.min(found.length, first + KEYS_A_TURN); key++) {
            found[key] = members.apply(key);
        }
    }

    /** Lets each key inherit from its parents, which come before it in the order. */
    void inherit(int[] order, Edges parents) {
        int[][] inherited = parents.placesForTargets(order.length);
        Search search = search();
        for (int key : order) {
            found[key] = search.inheritance(key, parents, inherited);
        }
        search.flush();
    }

    private Search search() {
        return new Search(known, steps, memberCount, (moreFirings, morePairs) -> {
            firings.addAndGet(moreFirings);
            run.work(moreFirings, rule.origin());
            if (morePairs > 0) {
                run.check(facts.addAndGet(morePairs), rule.origin());
            }
        });
    }

    /**
     * @param depths gives for each key how many steps lie before its search
     * @param filtered whether a step need not have met the whole condition, so that only new pairs count as firings
     */
    void write(List<Pairs.Column> columns, IntUnaryOperator depths, boolean filtered, HeadWriter output) {
        Pairs pairs = new Pairs(columns, found, depths, work -> Workers.share(threads, work));
        output.write(pairs, filtered ? pairs.count() : firings.get());
    }
}
