package org.rifjena.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * One evaluation of a plan. The matches of all its clauses that wait for a join share one join of Spark's, so the number
 * of shuffles depends on the longest clause, and not on how many there are.
 */
final class Round implements AutoCloseable {
    private final Cluster cluster;
    private final FactStore store;
    private final Broadcast<RoundPlan> plan;
    private final Surroundings surroundings;
    private final List<JavaRDD<RowBlock>> levels = new ArrayList<>();
    private final JavaRDD<RowBlock> results;

    /** Runs all joins but the last, from some blocks. */
    Round(Cluster cluster, FactStore store, RoundPlan plan, Surroundings surroundings, JavaRDD<RowBlock> from) {
        this.cluster = cluster;
        this.store = store;
        this.plan = cluster.context().broadcast(plan);
        this.surroundings = surroundings;
        this.results = run(from);
    }

    /** The facts, entries and deliveries that the plan gives, with repeats. Read them before this is closed. */
    JavaRDD<RowBlock> results() {
        return results;
    }

    private JavaRDD<RowBlock> run(JavaRDD<RowBlock> from) {
        Broadcast<RoundPlan> shared = plan;
        Surroundings around = surroundings;
        JavaRDD<RowBlock> level = from.mapPartitions(blocks -> new Interpreter(shared.value(), around).start(blocks));
        for (int left = shared.value().mostShuffles(); left > 0; left--) {
            Traffic traffic = cluster.cache(level).treeAggregate(new Traffic(), Traffic::add, Traffic::addAll);
            levels.add(level);
            if (traffic.waiting() == 0) {
                level = cluster.context().emptyRDD();
                break;
            }
            level = join(level, traffic);
        }
        return levels.stream()
                .map(earlier -> earlier.mapPartitions(
                        blocks -> RowBlock.of(0, Iter.filterDrop(RowBlock.rows(blocks), Traffic::isWaiting))))
                .reduce(level, JavaRDD::union);
    }

    private JavaRDD<RowBlock> join(JavaRDD<RowBlock> level, Traffic traffic) {
        Broadcast<RoundPlan> shared = plan;
        Surroundings around = surroundings;
        Broadcast<Traffic> filter = cluster.context().broadcast(traffic);
        JavaRDD<Row> joined = cluster.context().emptyRDD();
        for (boolean isNegated : List.of(false, true)) {
            List<RoundPlan.Access> accesses = shared.value().accesses();
            int[] used = traffic.accesses().stream()
                    .filter(access -> accesses.get(access).isNegated() == isNegated)
                    .mapToInt(it -> it)
                    .toArray();
            if (used.length > 0) {
                long tag = isNegated ? Numbering.EXCLUDING : Numbering.JOINING;
                JavaRDD<Row> waiting = level.flatMap(RowBlock::rows)
                        .filter(row -> row[0] == tag)
                        .map(Round::waiting);
                JavaRDD<Row> facts = store.scan(segment -> IntStream.of(used)
                                .anyMatch(access -> segment.inventory()
                                                .count(accesses.get(access).pattern())
                                        > 0))
                        .flatMap(block -> partners(block, used, shared.value(), filter.value()));
                joined = joined.union(
                        isNegated
                                ? cluster.antiJoin(waiting, facts, traffic.waiting())
                                : cluster.join(waiting, facts, traffic.waiting()));
            }
        }
        return joined.mapPartitions(pairs -> new Interpreter(shared.value(), around).resume(pairs));
    }

    private static Row waiting(long[] row) {
        int end = 3 + (int) row[2];
        return RowFactory.create(
                key((int) row[1], Arrays.copyOfRange(row, 3, end), row[0] == Numbering.EXCLUDING),
                RowBlock.bytes(row, end, row.length));
    }

    /** The other side of a join: each fact or entry under each key by which it may be wanted. */
    private static Iterator<Row> partners(RowBlock block, int[] used, RoundPlan plan, Traffic filter) {
        Patterns patterns = plan.patterns().value();
        List<Row> rows = new ArrayList<>();
        block.rows().forEachRemaining(fact -> {
            for (int position : used) {
                RoundPlan.Access access = plan.accesses().get(position);
                if (patterns.matches(access.pattern(), fact) && filter.mayWant(position, access.key(), fact)) {
                    long[] key = new long[access.key().size()];
                    Arrays.setAll(key, i -> fact[access.key().get(i)]);
                    rows.add(RowFactory.create(key(position, key, access.isNegated()), RowBlock.bytes(fact)));
                }
            }
        });
        return rows.iterator();
    }

    /** The partners of a join are compared once more, so it needs only a hash beside the access. An anti-join needs all. */
    private static Object key(int access, long[] values, boolean isNegated) {
        long hash = (RowBlock.hash(values) << RoundPlan.ACCESS_BITS) | access;
        return isNegated ? RowBlock.bytes(new Words().add(hash).addAll(values).take()) : hash;
    }

    @Override
    public void close() {
        levels.forEach(cluster::release);
    }
}
