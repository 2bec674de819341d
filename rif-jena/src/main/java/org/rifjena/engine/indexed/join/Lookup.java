package org.rifjena.engine.indexed.join;

import java.util.BitSet;

/** Tests an atom whose arguments are all bound. */
final class Lookup extends Match {
    Lookup(Registers frame, int atom, Age age, BitSet bound) {
        super(frame, atom, age, bound, true);
    }

    @Override
    boolean run() {
        Source source = source();
        if (source == null) {
            return false;
        }
        int row = source.rows().find(key(), 0);
        return row >= source.from() && row < source.to() && accept(source, row) && next.enter();
    }
}
