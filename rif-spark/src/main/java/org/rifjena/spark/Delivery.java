package org.rifjena.spark;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.spark.api.java.JavaRDD;

/** Reads a row that a plan hands to its caller: the length of a key, the key's numbers, and the entries of some terms. */
final class Delivery {
    private Delivery() {}

    /** The deliveries among some rows. */
    static JavaRDD<long[]> among(JavaRDD<RowBlock> blocks) {
        return blocks.flatMap(RowBlock::rows).filter(row -> row[0] == Numbering.DELIVERED);
    }

    static long[] key(long[] delivery) {
        return Arrays.copyOfRange(delivery, 2, 2 + (int) delivery[1]);
    }

    /** The entries, as in a {@link RowBlock}. */
    static long[] entries(long[] delivery) {
        return Arrays.copyOfRange(delivery, 2 + (int) delivery[1], delivery.length);
    }

    static Iterator<Node> terms(long[] entries, int from) {
        return Iter.map(RowBlock.rows(entries, from), Numbering::term);
    }
}
