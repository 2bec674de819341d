package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Tries every row of an atom's table. This is where the work of a join is divided among threads. */
final class Scan extends Match {
    /** Where to send a long scan, if anywhere. */
    @Nullable
    ParallelScan parallel;

    Scan(Registers frame, int atom, Age age, BitSet bound) {
        super(frame, atom, age, bound, false);
    }

    @Override
    boolean run() {
        Source source = source();
        if (source == null) {
            return false;
        }
        if (parallel != null && !untilSolved && !untilMatched && frame.fault == null && parallel.share(this, source)) {
            // Only a step that stops at a solution asks for the result, and none comes before this one.
            return true;
        }
        return run(source, source.from(), source.to());
    }

    boolean run(Source source, int from, int to) {
        boolean solved = false;
        for (int row = from; row < to; row++) {
            if (accept(source, row)) {
                solved |= next.enter();
                if (untilMatched || (solved && untilSolved)) {
                    break;
                }
            }
        }
        return solved;
    }
}
