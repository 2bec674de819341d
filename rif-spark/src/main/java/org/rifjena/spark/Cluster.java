package org.rifjena.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.iterator.PeekIterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/** What a run asks of Spark SQL: sorts, groups and joins of rows. It also keeps the run's checkpoints. */
final class Cluster implements AutoCloseable {
    /** Adapting a join to skewed keys costs further jobs, which only a large one repays. */
    private static final long LARGE_JOIN = 5_000_000;

    private static final int BLOCKS_OF_A_TASK = 64;

    private final SparkSession session;
    private final JavaSparkContext context;
    private final Thresholds thresholds;
    private final int partitions;
    private final Set<JavaRDD<?>> kept = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The rows that share a key. They have to be read to their end before the next group is asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Groups are never compared.
    record Group(long[] key, Iterator<long[]> rows) {}

    Cluster(SparkSession users, int partitions, Thresholds thresholds) {
        this.session = users.newSession();
        this.context = JavaSparkContext.fromSparkContext(session.sparkContext());
        this.thresholds = thresholds;
        this.partitions = partitions;
        session.conf().set("spark.sql.shuffle.partitions", partitions);
        // Adaptation would drop empty partitions, and stores are compared partition by partition.
        session.conf().set("spark.sql.adaptive.enabled", false);
    }

    JavaSparkContext context() {
        return context;
    }

    Thresholds thresholds() {
        return thresholds;
    }

    int partitions() {
        return partitions;
    }

    JavaRDD<RowBlock> distribute(Iterator<RowBlock> blocks) {
        List<RowBlock> all = Iter.toList(blocks);
        return all.isEmpty() ? context.emptyRDD() : context.parallelize(all, 1 + all.size() / BLOCKS_OF_A_TASK);
    }

    /** Rows, partitioned and sorted by {@link SortedRows#key}. A row has the same partition each time. */
    JavaRDD<long[]> sort(JavaRDD<RowBlock> blocks) {
        JavaRDD<Row> rows = blocks.flatMap(
                block -> Iter.map(block.rows(), row -> RowFactory.create(SortedRows.key(row), RowBlock.bytes(row))));
        return sorted(rows, DataTypes.LongType).map(row -> RowBlock.words(row, 1));
    }

    private JavaRDD<Row> sorted(JavaRDD<Row> keyed, DataType key) {
        return frame(keyed, key, "row")
                .repartition(partitions, col("key"))
                .sortWithinPartitions("key")
                .javaRDD();
    }

    /** @param keyed a key and a row, both binary */
    <T> JavaRDD<T> group(JavaRDD<Row> keyed, FlatMapFunction<Iterator<Group>, T> work) {
        return sorted(keyed, DataTypes.BinaryType).mapPartitions(rows -> work.call(groups(PeekIterator.create(rows))));
    }

    private static Iterator<Group> groups(PeekIterator<Row> sorted) {
        return Iter.map(sorted, first -> {
            Iterator<Row> others = new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return sorted.hasNext()
                            && Arrays.equals((byte[]) sorted.peek().get(0), (byte[]) first.get(0));
                }

                @Override
                public Row next() {
                    return sorted.next();
                }
            };
            return new Group(
                    RowBlock.words(first, 0),
                    Iter.map(Iter.concat(Iter.of(first), others), row -> RowBlock.words(row, 1)));
        });
    }

    /** Each left row with each right row that has its key, which is a number, or else with null. */
    JavaRDD<Row> join(JavaRDD<Row> left, JavaRDD<Row> right, long size) {
        return join(left, right, DataTypes.LongType, "left_outer", size);
    }

    /** The left rows whose binary key no right row has. */
    JavaRDD<Row> antiJoin(JavaRDD<Row> left, JavaRDD<Row> right, long size) {
        return join(left, right, DataTypes.BinaryType, "left_anti", size);
    }

    private JavaRDD<Row> join(JavaRDD<Row> left, JavaRDD<Row> right, DataType key, String kind, long size) {
        session.conf().set("spark.sql.adaptive.enabled", size > LARGE_JOIN);
        try {
            return frame(left, key, "left")
                    .join(frame(right, key, "right"), "key", kind)
                    .drop("key")
                    .javaRDD();
        } finally {
            session.conf().set("spark.sql.adaptive.enabled", false);
        }
    }

    private Dataset<Row> frame(JavaRDD<Row> rows, DataType key, String payload) {
        return session.createDataFrame(
                rows, new StructType().add("key", key, false).add(payload, DataTypes.BinaryType, false));
    }

    /** Has the next job that reads some rows keep them, until they are released. */
    <T> JavaRDD<T> cache(JavaRDD<T> rows) {
        kept.add(rows);
        rows.persist(StorageLevel.MEMORY_AND_DISK());
        return rows;
    }

    /** The same, and writes them where the loss of an executor cannot reach. That cuts their lineage. */
    <T> JavaRDD<T> checkpoint(JavaRDD<T> rows) {
        cache(rows).checkpoint();
        return rows;
    }

    void release(JavaRDD<?> rows) {
        kept.remove(rows);
        rows.unpersist(false);
        if (rows.getCheckpointFile().isPresent()) {
            Path folder = new Path(rows.getCheckpointFile().get());
            try {
                folder.getFileSystem(context.hadoopConfiguration()).delete(folder, true);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            List.copyOf(kept).forEach(this::release);
        }
    }
}
