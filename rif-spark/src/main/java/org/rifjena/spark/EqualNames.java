package org.rifjena.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.jena.CongruenceClosure;

/** The equations of a run as executors get them. Each process closes them under congruence, with the same outcome. */
final class EqualNames implements Serializable {
    private final long[] sides;
    private transient @Nullable CongruenceClosure closure;

    /** @param sides the entries of the left and the right side of each equation in turn, as in a {@link RowBlock} */
    EqualNames(long[] sides) {
        this.sides = sides;
    }

    synchronized CongruenceClosure closure() {
        if (closure == null) {
            closure = new CongruenceClosure();
            for (Iterator<long[]> entries = RowBlock.rows(sides, 0); entries.hasNext(); ) {
                closure.merge(Numbering.term(entries.next()), Numbering.term(entries.next()), (left, right) -> {});
            }
        }
        return closure;
    }
}
