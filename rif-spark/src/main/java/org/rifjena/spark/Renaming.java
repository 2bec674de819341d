package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;

/** The number of the representative of each term that is equal to another. */
final class Renaming implements Serializable {
    private final long[] names;
    private final long[] representatives;

    Renaming(Map<Long, Long> byName) {
        this.names = byName.keySet().stream().mapToLong(it -> it).sorted().toArray();
        this.representatives = LongStream.of(names)
                .map(name -> requireNonNull(byName.get(name)))
                .toArray();
    }

    boolean isEmpty() {
        return names.length == 0;
    }

    /** Whether a term of a fact has other names. */
    boolean touches(long[] fact) {
        for (long number : fact) {
            if (Arrays.binarySearch(names, number) >= 0) {
                return true;
            }
        }
        return false;
    }

    long[] apply(long[] fact) {
        long[] renamed = fact.clone();
        for (int i = 0; i < fact.length; i++) {
            int at = Arrays.binarySearch(names, fact[i]);
            renamed[i] = at < 0 ? fact[i] : representatives[at];
        }
        return renamed;
    }
}
