package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.join.ParallelScan.Chunks;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * Runs a join as the product of two sparse matrices, by Gustavson's method; see {@link Factors}. The suffix is joined once
 * for each link, not for each key that has it. Keys are taken one at a time, so a mark in the cache drops a repeated
 * member, and threads that have different keys never find the same fact.
 */
final class Product {
    private static final int[] NONE = {};

    /** To read a row of the head's table costs about as much as this many steps, if that spares making its hash table. */
    private static final double STEPS_A_ROW_UNHASHED = 0.25;

    /** The same, if it only spares looking into it. */
    private static final double STEPS_A_ROW_HASHED = 8;

    /** A guess, to tell whether threads should share the links. */
    private static final long ROWS_A_LINK = 8;

    private final CompiledRule rule;
    private final Store store;
    private final Factors factors;
    private final boolean recursive;
    private final int threads;
    private final Pipeline prefix;
    private final Pipeline suffix;
    private final Pipeline filter;

    /** @param recursive whether the factors are {@link Factors#recursive}, and each key is taken to its fixpoint */
    Product(Registers frame, Factors factors, int delta, boolean recursive, int threads) {
        this.rule = frame.rule;
        this.store = frame.store;
        this.factors = factors;
        this.recursive = recursive;
        this.threads = threads;
        int[] pair = both(factors.key(), factors.member());
        prefix = part(frame, factors.prefix(), delta, NONE, both(factors.key(), factors.link()));
        suffix = part(frame, factors.suffix(), delta, factors.link(), both(factors.link(), factors.member()));
        filter = part(frame, factors.filter(), delta, pair, rule.head);
    }

    private Pipeline part(Registers frame, List<Stage> plan, int delta, int[] seed, int[] output) {
        return new Pipeline(new Join(new Registers(rule, store, frame.run), plan, delta, seed, output), threads);
    }

    private static int[] both(int[] first, int[] second) {
        return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
    }

    /**
     * Says false, having written nothing, if a factor is too large or a call is outside its domain. Only the plain join
     * needs no room, and can count faults by instances of the rule.
     */
    boolean run(Run run, HeadWriter output) {
        Vertices keys = new Vertices(factors.key().length);
        Vertices links = new Vertices(factors.link().length);
        Vertices members = recursive ? links : new Vertices(factors.member().length);
        EdgeList first = new EdgeList(keys, links, rule, store);
        prefix.run(run, first);
        EdgeList second = new EdgeList(links, members, rule, store);
        for (int done = 0; done < links.count() && first.isComplete() && second.isComplete(); ) {
            int from = done;
            done = links.count();
            follow(links.terms(), from, done, run, second);
        }
        if (!first.isComplete() || !second.isComplete()) {
            return false;
        }
        return second.size() == 0 || new Multiplication(keys, members, first.edges(), second.edges(), run).run(output);
    }

    private void follow(int[] links, int from, int to, Run run, EdgeList edges) {
        suffix.runFor(from, to, ROWS_A_LINK * (to - from), join -> follower(join, links, edges), run, edges);
    }

    private Chunks follower(Join join, int[] links, EdgeList edges) {
        Lookahead lookahead = join.first.lookahead(factors.link());
        return (from, to) -> {
            for (int link = from; link < to && !edges.isFull(); link++) {
                if (lookahead != null && (link - from) % Lookahead.STRIDE == 0) {
                    lookahead.fetch(links, link, to);
                }
                join.frame.tick();
                join.frame.load(factors.link(), links, link);
                join.run();
            }
        };
    }

    /** The product of the factors of one run. */
    private final class Multiplication {
        private final Vertices keys;
        private final Vertices members;
        private final Edges links;
        private final Edges steps;
        private final Run run;

        Multiplication(Vertices keys, Vertices members, Edges links, Edges steps, Run run) {
            this.keys = keys;
            this.members = members;
            this.links = links;
            this.steps = steps;
            this.run = run;
        }

        boolean run(HeadWriter output) {
            Table table = store.table(rule.headPattern()[0]);
            long work = links.pathsThrough(steps);
            if (recursive || table.size() * (table.hashesRows() ? STEPS_A_ROW_HASHED : STEPS_A_ROW_UNHASHED) <= work) {
                return append(known(table.rows()), recursive ? work + keys.count() * 4L : work, output);
            }
            filter.runFor(0, keys.count(), work, this::conclude, run, output);
            return true;
        }

        /** Gives each pair once to the head's table, which looks it up. */
        private Chunks conclude(Join join) {
            Search search = new Search(Edges.NONE, steps, members.count(), (taken, found) -> {
                join.frame.sink.countRepeats(taken - found);
                run.work(taken, rule.origin());
            });
            PairFilter pairs = new PairFilter(join, factors, keys, members);
            return (from, to) -> {
                for (int key = from; key < to; key++) {
                    search.step(key, links, pairs);
                }
                search.flush();
            };
        }

        /** Marks what each key has already, so that what is found is new, and needs no hash table. */
        private boolean append(Edges known, long work, HeadWriter output) {
            Searches searches = new Searches(rule, store, run, known, steps, keys.count(), members.count());
            Queue<Faults> faults = new ConcurrentLinkedQueue<>();
            searches.forAllKeys(work < Pipeline.MIN_SHARED ? 1 : threads, search -> {
                Search.Filter test = factors.filter().isEmpty() ? null : test(faults);
                return key -> search.reach(key, links, recursive, test);
            });
            if (faults.stream().anyMatch(it -> it.count() > 0)) {
                return false;
            }
            searches.write(columns(), key -> 0, output);
            return true;
        }

        private Search.Filter test(Queue<Faults> faults) {
            Join join = filter.join.copy();
            join.frame.open(run, (registers, head) -> {});
            faults.add(join.frame.faults);
            return new PairFilter(join, factors, keys, members);
        }

        /** The rows of the head's table that the product could give again. */
        private Edges known(Rows rows) {
            int[] pattern = rule.headPattern();
            int[] constants = IntStream.range(0, rows.arity())
                    .filter(column -> rule.isConstant(rule.head[column + 1]))
                    .toArray();
            int[] keyColumns = columnsOf(factors.key());
            int[] memberColumns = columnsOf(factors.member());
            int[] tuple = new int[rows.arity()];
            Edges.Builder known = new Edges.Builder();
            for (int row = 0; row < rows.size(); row++) {
                int key = keys.find(rows.select(row, keyColumns, tuple), 0);
                int member = key == Vertices.NONE ? key : members.find(rows.select(row, memberColumns, tuple), 0);
                boolean matches = member != Vertices.NONE && rows.isLive(row);
                for (int column : constants) {
                    matches &= rows.cell(row, column) == pattern[column + 1];
                }
                if (matches) {
                    known.add(key, member);
                }
            }
            return known.build(keys.count());
        }

        private int[] columnsOf(int[] registers) {
            return IntStream.of(registers)
                    .map(it -> Join.indexOf(rule.head, it) - 1)
                    .toArray();
        }

        private List<Pairs.Column> columns() {
            List<Pairs.Column> columns = new ArrayList<>();
            for (int place = 1; place < rule.head.length; place++) {
                int inKey = Join.indexOf(factors.key(), rule.head[place]);
                int inMember = Join.indexOf(factors.member(), rule.head[place]);
                if (inKey >= 0) {
                    columns.add(new Pairs.Column(false, keys.terms(), keys.width(), inKey));
                } else if (inMember >= 0) {
                    columns.add(new Pairs.Column(true, members.terms(), members.width(), inMember));
                } else {
                    columns.add(new Pairs.Column(false, rule.headPattern(), 0, place));
                }
            }
            return columns;
        }
    }
}
