package org.rifjena.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.rifjena.diagnostic.Span;

/**
 * What the tasks of one round do, for all of its clauses at once.
 *
 * @param starts for each pattern, the positions of the instructions that start from its rows
 * @param accesses the ways in which large tables are joined. The first is that of the dictionary
 * @param mostFacts a task that has concluded more different facts than this has passed the limit
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
record RoundPlan(
        Broadcast<Patterns> patterns,
        List<Instruction> instructions,
        int[][] starts,
        List<Access> accesses,
        long[] constants,
        int registers,
        long mostFacts)
        implements Serializable {

    /** How much of the key of a join tells its access. */
    static final int ACCESS_BITS = 16;

    RoundPlan {
        if (accesses.size() > 1 << ACCESS_BITS) {
            throw Unsupported.of(Span.NONE, "more than " + (1 << ACCESS_BITS) + " different joins in one round");
        }
    }

    /** The rows of a pattern by some columns. All joins that have one access share the shuffle of those rows. */
    record Access(int pattern, List<Integer> key, boolean isNegated) implements Serializable {
        static final Access DICTIONARY = new Access(Patterns.ENTRIES, List.of(1), false);
    }

    /** The most shuffles that one match can wait for. */
    int mostShuffles() {
        int most = 0;
        int since = 0;
        for (Instruction next : instructions) {
            since = next instanceof Instruction.Start ? 0 : since;
            since += next instanceof Instruction.Meet || next instanceof Instruction.Decode ? 1 : 0;
            most = Math.max(most, since);
        }
        return most;
    }
}
