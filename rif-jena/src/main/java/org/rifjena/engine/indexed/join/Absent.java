package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import org.rifjena.diagnostic.Source;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.Rows;

/** The anti-join: goes on if no row matches a negated atom. It reads rows of any age. */
final class Absent extends Match {
    /** Rows from this tick on do not count. */
    long blockersBefore = Long.MAX_VALUE;

    Absent(Registers frame, int goal, BitSet bound) {
        super(frame, goal, Age.ANY, bound, true);
    }

    @Override
    boolean run() {
        frame.tick();
        Source source = source();
        return (source == null || !isBlocked(source)) && next.enter();
    }

    private boolean isBlocked(Source source) {
        int limit =
                blockersBefore == Long.MAX_VALUE ? source.to() : source.table().rowsBefore(blockersBefore);
        Index index = source.index();
        if (index == null) {
            int row = source.rows().find(key(), 0);
            return row != Rows.NONE && row < limit;
        }
        int row = index.newest(key(), limit);
        while (row != Rows.NONE && !source.rows().isLive(row)) {
            frame.store.noteWaste(1);
            row = index.older(row);
        }
        return row != Rows.NONE;
    }
}
