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
        return source != null && follow(source, first(source));
    }

    int first(Source source) {
        return Objects.requireNonNull(source.index()).newest(key(), source.to());
    }

    boolean follow(Source source, int first) {
        Index index = Objects.requireNonNull(source.index());
        boolean solved = false;
        for (int row = first; row >= source.from(); row = index.older(row)) {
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
