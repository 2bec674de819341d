package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.graph.Edges;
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
    private final int delta;
    private final boolean recursive;
    private final int threads;
    private final Pipeline prefix;
    private final Pipeline suffix;

    /** @param recursive whether the factors are {@link Factors#recursive}, and each key is taken to its fixpoint */
    Product(Registers frame, Factors factors, int delta, boolean recursive, int threads) {
        this.rule = frame.rule;
        this.store = frame.store;
        this.factors = factors;
        this.recursive = recursive;
        this.threads = threads;
        this.delta = delta;
        prefix = part(frame.run, factors.prefix(), NONE, both(factors.key(), factors.link()));
        suffix = part(frame.run, factors.suffix(), factors.link(), both(factors.link(), factors.member()));
    }

    private Pipeline part(Run run, List<Stage> plan, int[] seed, int[] output) {
        return new Pipeline(new Join(new Registers(rule, store, run), plan, delta, seed, output), threads);
    }

    private static int[] both(int[] first, int[] second) {
        return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
    }

    /**
     * Says false, having written nothing, if a factor is too large or a call is outside its domain. Only the plain join
     * needs no room, and can count faults by instances of the rule.
     */
    boolean run(Run run, HeadWriter output) {
        Table table = store.table(rule.headPredicate());
        if (threads > 1 && table.hashesRows()) {
            // Much of what comes before the first look-up is the work of one thread. Nobody waits for this
            // offer: whoever needs the table would make it anyway, and would then fail in the same way.
            table.rows().hashAhead(Workers::offer);
        }
        Vertices keys = new Vertices(factors.key().length);
        Vertices links = new Vertices(factors.link().length);
        Vertices members = recursive ? links : new Vertices(factors.member().length);
        EdgeList first = new EdgeList(keys, links, rule, store);
        prefix.run(run, first);
        EdgeList second = new EdgeList(links, members, rule, store);
        List<Stage> whole = recursive ? List.of() : wholeSuffix(links);
        if (whole.isEmpty()) {
            for (int done = 0; done < links.count() && first.isComplete() && second.isComplete(); ) {
                int from = done;
                done = links.count();
                follow(links.terms(), from, done, run, second);
            }
        } else {
            part(run, whole, NONE, both(factors.link(), factors.member())).run(run, second);
        }
        if (!first.isComplete() || !second.isComplete()) {
            return false;
        }
        return second.size() == 0 || multiply(keys, members, first.edges(), second.edges(), run, output);
    }

    /** The suffix from its other end and for all links at once, where that reads far fewer rows. Else nothing. */
    private List<Stage> wholeSuffix(Vertices links) {
        List<Stage> stages = factors.suffix();
        if (stages.size() != 2 || stages.stream().anyMatch(stage -> stage.kind() != Stage.Kind.PROBE)) {
            return List.of();
        }
        int near = stages.get(0).goal();
        int far = stages.get(1).goal();
        return Estimates.isNarrowerFrom(far, near, rule, store, factors.link(), links)
                ? List.of(new Stage(Stage.Kind.SCAN, far), stages.get(0))
                : List.of();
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

    /** Says false, having written nothing, if the filter has met a fault. */
    private boolean multiply(Vertices keys, Vertices members, Edges links, Edges steps, Run run, HeadWriter output) {
        Table table = store.table(rule.headPredicate());
        long work = links.pathsThrough(steps);
        boolean marks = recursive
                ? !table.hashesRows() || table.size() <= 2L * links.size()
                : table.size() * (table.hashesRows() ? STEPS_A_ROW_HASHED : STEPS_A_ROW_UNHASHED) <= work;
        Rows lookedUp = marks ? null : table.rows();
        Edges marked = marks ? known(table.rows(), keys, members) : new Edges.Builder().build(keys.count());
        List<Pairs.Column> columns = columns(keys, members);
        int[] registers = Arrays.copyOfRange(rule.head, 1, rule.head.length);
        Queue<Faults> faults = new ConcurrentLinkedQueue<>();
        boolean isLong = (recursive ? ROWS_A_LINK * work : work) >= Pipeline.MIN_SHARED;
        Searches searches =
                new Searches(rule, store, run, marked, steps, keys.count(), members.count(), isLong ? threads : 1);
        searches.forAllKeys(search -> {
            Join filter = factors.filter().isEmpty() ? null : filter(run, registers, faults);
            PairFilter pairs = marks && filter == null ? null : new PairFilter(columns, registers, lookedUp, filter);
            return key -> search.reach(key, links, recursive, pairs);
        });
        if (faults.stream().anyMatch(it -> it.count() > 0)) {
            return false;
        }
        searches.write(columns, key -> 0, !factors.filter().isEmpty(), output);
        return true;
    }

    private Join filter(Run run, int[] registers, Queue<Faults> faults) {
        Join join = new Join(new Registers(rule, store, run), factors.filter(), delta, registers, NONE);
        join.frame.open(run, (values, head) -> {});
        faults.add(join.frame.faults);
        return join;
    }

    /** The rows of the head's table that the product could give again. */
    private Edges known(Rows rows, Vertices keys, Vertices members) {
        int[] pattern = rule.headPattern();
        int[] keyColumns = columnsOf(factors.key());
        int[] memberColumns = columnsOf(factors.member());
        int[] tuple = new int[rows.arity()];
        Edges.Builder known = new Edges.Builder();
        for (int row = 0; row < rows.size(); row++) {
            int key = keys.find(rows.select(row, keyColumns, tuple), 0);
            int member = key == Vertices.NONE ? key : members.find(rows.select(row, memberColumns, tuple), 0);
            if (member != Vertices.NONE && rows.isLive(row) && rows.matches(row, pattern)) {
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

    private List<Pairs.Column> columns(Vertices keys, Vertices members) {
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
