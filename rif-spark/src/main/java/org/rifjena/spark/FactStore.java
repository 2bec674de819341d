package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;

/**
 * The facts and the dictionary of a run, on the cluster. They are a list of checkpoints that share no row and are
 * partitioned and sorted alike, so that only what a round concludes is shuffled to find what is new.
 */
final class FactStore {
    private static final int MOST_SEGMENTS = 8;

    /** How many small tables of the greatest size the driver may have to hold. */
    private static final int FULL_TABLES = 100;

    /** The rows that came after the segment before, and up to a round. */
    record Segment(JavaRDD<RowBlock> blocks, int round, Inventory inventory) {
        long size() {
            return inventory.facts() + inventory.count(Patterns.ENTRIES);
        }
    }

    private final Cluster cluster;
    private final List<Segment> segments = new ArrayList<>();
    private final Map<Integer, Broadcast<SmallTable>> tables = new HashMap<>();
    private final BitSet large = new BitSet();
    private Broadcast<Patterns> patterns;
    private @Nullable Segment data;
    private int round;

    FactStore(Cluster cluster, Patterns patterns) {
        this.cluster = cluster;
        this.patterns = cluster.context().broadcast(patterns);
        large.set(Patterns.ENTRIES);
    }

    Broadcast<Patterns> patterns() {
        return patterns;
    }

    int pattern(Atom atom) {
        return patterns.value().of(atom);
    }

    /** The number of additions so far. */
    int round() {
        return round;
    }

    /** The first addition, as it was made. */
    Segment data() {
        return requireNonNull(data);
    }

    long facts() {
        return segments.stream()
                .mapToLong(segment -> segment.inventory().facts())
                .sum();
    }

    long count(Atom atom) {
        return countSince(atom, 0);
    }

    /** The rows of an atom's pattern that may have come after a round. In a small table they are the last. */
    long countSince(Atom atom, int earlier) {
        int pattern = pattern(atom);
        return segments.stream()
                .filter(segment -> segment.round() > earlier)
                .mapToLong(segment -> segment.inventory().count(pattern))
                .sum();
    }

    boolean isSmall(Atom atom) {
        return !large.get(pattern(atom));
    }

    /** The rows of a small pattern that has some. */
    Broadcast<SmallTable> table(Atom atom) {
        return requireNonNull(tables.get(pattern(atom)));
    }

    /**
     * Adds rows, and gives the number of new facts.
     *
     * @throws Numbering.Collision if entries of the dictionary share a number
     */
    long add(JavaRDD<RowBlock> rows) {
        CollectionAccumulator<long[]> collisions = cluster.context().sc().collectionAccumulator();
        JavaRDD<long[]> fresh =
                cluster.sort(rows).mapPartitions(sorted -> SortedRows.distinct(sorted, collisions::add));
        for (Segment known : segments) {
            fresh = fresh.zipPartitions(
                    known.blocks(), (next, old) -> SortedRows.minus(next, RowBlock.rows(old), collisions::add));
        }
        Segment segment = segment(fresh, ++round, true);
        if (!collisions.isZero()) {
            throw new Numbering.Collision(collisions.value());
        }
        data = data == null ? segment : data;
        if (segment.size() > 0 || segments.isEmpty()) {
            segments.add(segment);
        } else {
            cluster.release(segment.blocks());
        }
        compact();
        return segment.inventory().facts();
    }

    /** Takes other patterns, drops the rows that fail a test, and adds others, which may be made from the present ones. */
    void replace(Patterns next, Function<long[], Boolean> stays, JavaRDD<RowBlock> added) {
        List<Segment> old = List.copyOf(segments);
        patterns = cluster.context().broadcast(next);
        tables.clear();
        large.clear(Patterns.ENTRIES + 1, large.length());
        segments.clear();
        segments.add(segment(merged(old).filter(stays), ++round, true));
        add(added);
        release(old);
    }

    /** Merges the later segments, apart from the last. They are of like size, so a row is seldom written again. */
    private void compact() {
        if (segments.size() < MOST_SEGMENTS) {
            return;
        }
        int end = segments.size() - 1;
        int start = end - 1;
        long size = segments.get(start).size();
        while (start > MOST_SEGMENTS / 2
                || (start > 1 && segments.get(start - 1).size() <= 2 * size)) {
            size += segments.get(--start).size();
        }
        List<Segment> old = List.copyOf(segments.subList(start, end));
        Segment whole = segment(merged(old), segments.get(end - 1).round(), false);
        segments.subList(start, end).clear();
        segments.add(start, whole);
        release(old);
    }

    private void release(List<Segment> old) {
        old.stream().filter(segment -> !segment.equals(data)).forEach(segment -> cluster.release(segment.blocks()));
    }

    private Segment segment(JavaRDD<long[]> sorted, int stamp, boolean isNew) {
        Broadcast<Patterns> shared = patterns;
        int size = shared.value().size();
        int most = (int) ((long) cluster.thresholds().smallTable() * FULL_TABLES / Math.max(size, FULL_TABLES));
        // Rows are spread evenly, so a partition with far more than its share shows that their table is large.
        int share = Math.min(most, 2 * most / cluster.partitions() + 32);
        int[] room = IntStream.range(0, size)
                .map(pattern -> isNew && !large.get(pattern) ? share : 0)
                .toArray();
        JavaRDD<RowBlock> blocks = cluster.checkpoint(sorted.mapPartitions(rows -> RowBlock.of(stamp, rows)));
        Inventory inventory = blocks.mapPartitions(
                        part -> Iter.of(Inventory.of(RowBlock.rows(part), shared.value(), room)))
                .reduce(Inventory::add);
        for (int pattern = 0; isNew && pattern < size; pattern++) {
            if (inventory.count(pattern) > 0 && !large.get(pattern)) {
                extend(pattern, inventory, most);
            }
        }
        return new Segment(blocks, stamp, inventory);
    }

    private void extend(int pattern, Inventory added, int most) {
        long[] rows = added.takeRows(pattern);
        Broadcast<SmallTable> before = tables.remove(pattern);
        SmallTable old = before == null ? SmallTable.EMPTY : before.value();
        if (rows == null || old.rows().size() + added.count(pattern) > most) {
            large.set(pattern);
        } else {
            tables.put(pattern, cluster.context().broadcast(old.plus(rows)));
        }
    }

    /** All rows, in the partitions and the order of a segment. */
    JavaRDD<long[]> sorted() {
        return merged(segments);
    }

    private static JavaRDD<long[]> merged(List<Segment> parts) {
        return parts.stream()
                .sorted(Comparator.comparingLong(Segment::size))
                .map(segment -> segment.blocks().flatMap(RowBlock::rows))
                .reduce((one, other) -> one.zipPartitions(other, SortedRows::merge))
                .orElseThrow();
    }

    /** The blocks of the segments that pass a test. */
    JavaRDD<RowBlock> scan(Predicate<Segment> wanted) {
        return segments.stream()
                .filter(wanted)
                .map(Segment::blocks)
                .reduce((one, other) -> one.zipPartitions(other, (first, second) -> Iter.concat(first, second)))
                .orElseGet(cluster.context()::emptyRDD);
    }

    /** The rows of a pattern, among others. */
    JavaRDD<long[]> around(int pattern) {
        return scan(segment -> segment.inventory().count(pattern) > 0).flatMap(RowBlock::rows);
    }

    /** Some rows of an atom's pattern, for the driver. */
    List<long[]> take(Atom atom, int most) {
        if (count(atom) == 0) {
            return List.of();
        } else if (isSmall(atom)) {
            return table(atom).value().rows().stream().limit(most).toList();
        }
        Broadcast<Patterns> shared = patterns;
        int pattern = pattern(atom);
        return around(pattern)
                .filter(row -> shared.value().matches(pattern, row))
                .take(most);
    }
}
