package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import org.rifjena.diagnostic.Source;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.Rows;

/** The anti-join: goes on if no row matches a negated atom. It reads rows of any age. */
final class Absent extends Match {
    /** The columns that are given. */
    private final Index.Key given;

    Absent(Registers frame, int goal, BitSet bound) {
        super(frame, goal, Age.ANY, bound, true);
        this.given = new Index.Key(keyColumns(frame.rule.goals[goal], bound), false);
    }

    @Override
    boolean run() {
        frame.tick();
        Source source = frame.rule.ignoresNegations ? null : source();
        return (source == null || !isBlocked(source)) && next.enter();
    }

    private boolean isBlocked(Source source) {
        if (frame.absentSince != 0) {
            return wasBlocked(source);
        }
        int limit = frame.blockersBefore == Long.MAX_VALUE
                ? source.to()
                : source.table().rowsBefore(frame.blockersBefore);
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

    private boolean wasBlocked(Source source) {
        Index index = source.table().index(given);
        int row = index.newest(key(), source.to());
        while (row != Rows.NONE && !source.rows().outlived(row, frame.absentSince)) {
            frame.store.noteWaste(1);
            row = index.older(row);
        }
        return row != Rows.NONE;
    }
}
