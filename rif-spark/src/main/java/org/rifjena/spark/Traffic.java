package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many matches wait for a shuffle, and roughly with which keys. A fact need not be shuffled unless each column of its
 * key has a value that some match has there. That confines a variable predicate to those that the schema gives it, and
 * a late round to the neighbours of its few new facts.
 */
final class Traffic implements Serializable {
    private static final int BITS = 1 << 20;

    /** For each access, and each column of its key, the hashes of the values. */
    private final Map<Integer, List<BitSet>> wanted = new HashMap<>();

    private long waiting;

    Traffic add(RowBlock block) {
        block.rows().forEachRemaining(row -> {
            if (isWaiting(row)) {
                waiting++;
                List<BitSet> values = values((int) row[1], (int) row[2]);
                for (int i = 0; i < values.size(); i++) {
                    values.get(i).set(bit(row[3 + i]));
                }
            }
        });
        return this;
    }

    Traffic addAll(Traffic other) {
        waiting += other.waiting;
        other.wanted.forEach((access, theirs) -> {
            List<BitSet> values = values(access, theirs.size());
            IntStream.range(0, theirs.size()).forEach(i -> values.get(i).or(theirs.get(i)));
        });
        return this;
    }

    static boolean isWaiting(long[] row) {
        return row[0] == Numbering.JOINING || row[0] == Numbering.EXCLUDING;
    }

    long waiting() {
        return waiting;
    }

    Set<Integer> accesses() {
        return wanted.keySet();
    }

    boolean mayWant(int access, List<Integer> key, long[] fact) {
        List<BitSet> values = requireNonNull(wanted.get(access));
        for (int i = 0; i < values.size(); i++) {
            if (!values.get(i).get(bit(fact[key.get(i)]))) {
                return false;
            }
        }
        return true;
    }

    private List<BitSet> values(int access, int columns) {
        return wanted.computeIfAbsent(
                access, key -> Stream.generate(BitSet::new).limit(columns).toList());
    }

    private static int bit(long value) {
        return (int) RowBlock.mix(0, value) & (BITS - 1);
    }
}
