package org.rifjena.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What some rows hold: how many facts, how many of each pattern, and the rows of the patterns that have few. */
final class Inventory implements Serializable {
    private final long[] counts;
    private final Map<Integer, long[]> rows = new HashMap<>();
    private long facts;

    Inventory(int patterns) {
        this.counts = new long[patterns];
    }

    /** @param room the most rows to keep of each pattern */
    static Inventory of(Iterator<long[]> all, Patterns patterns, int[] room) {
        Inventory found = new Inventory(patterns.size());
        Map<Integer, Words> kept = new HashMap<>();
        all.forEachRemaining(row -> {
            found.facts += Numbering.isFact(row[0]) ? 1 : 0;
            patterns.match(row, pattern -> {
                if (++found.counts[pattern] <= room[pattern]) {
                    kept.computeIfAbsent(pattern, key -> new Words()).addRow(row);
                }
            });
        });
        kept.forEach((pattern, words) -> {
            if (found.counts[pattern] <= room[pattern]) {
                found.rows.put(pattern, words.take());
            }
        });
        return found;
    }

    /** Takes in the inventory of other rows. */
    Inventory add(Inventory other) {
        facts += other.facts;
        for (int pattern = 0; pattern < counts.length; pattern++) {
            if (other.counts[pattern] > 0) {
                long[] ours = counts[pattern] == 0 ? new long[0] : rows.remove(pattern);
                long[] theirs = other.rows.get(pattern);
                if (ours != null && theirs != null) {
                    rows.put(pattern, new Words().addAll(ours).addAll(theirs).take());
                }
                counts[pattern] += other.counts[pattern];
            }
        }
        return this;
    }

    long facts() {
        return facts;
    }

    long count(int pattern) {
        return counts[pattern];
    }

    /** Hands over the rows of a pattern, as in a {@link RowBlock}, unless they were too many. */
    long @Nullable [] takeRows(int pattern) {
        return rows.remove(pattern);
    }
}
