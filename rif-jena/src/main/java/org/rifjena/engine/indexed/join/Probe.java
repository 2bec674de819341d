package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import java.util.Objects;
import org.rifjena.engine.indexed.store.Index;

/** Follows an index from the bound arguments of an atom to its rows. */
final class Probe extends Match {
    Probe(Registers frame, int atom, Age age, BitSet bound) {
        super(frame, atom, age, bound, true);
    }

    @Override
    boolean run() {
        Source source = source();
        return source != null && follow(source, newest(source));
    }

    @Override
    int newest(Source source) {
        return Objects.requireNonNull(source.index()).newest(key(), source.to());
    }

    @Override
    boolean follow(Source source, int newest) {
        Index index = Objects.requireNonNull(source.index());
        Batch batch = newest < source.from() ? null : directly(source);
        if (batch != null) {
            emitAll(batch, source, index, newest);
            return true;
        }
        boolean solved = false;
        for (int row = newest; row >= source.from(); row = index.older(row)) {
            if (accept(source, row)) {
                solved |= next.enter();
                if (untilMatched || (solved && untilSolved)) {
                    break;
                }
            }
        }
        return solved;
    }

    private void emitAll(Batch batch, Source source, Index index, int newest) {
        int[] rows = frame.rowNumbers();
        for (int row = newest; row >= source.from(); ) {
            int count = 0;
            for (; row >= source.from() && count < rows.length; row = index.older(row)) {
                rows[count++] = row;
            }
            emit(batch, source, rows, count);
        }
    }
}
