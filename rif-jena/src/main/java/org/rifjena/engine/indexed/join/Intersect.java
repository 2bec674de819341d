package org.rifjena.engine.indexed.join;

import java.util.Objects;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.join.Match.Source;
import org.rifjena.engine.indexed.store.Index;

/**
 * Binds the one variable that two atoms lack, from the atom with fewer matches. Its cost is that of the smaller side,
 * which is what makes a join of triangles worst-case optimal.
 */
final class Intersect extends JoinStep {
    private final Probe left;
    private final Probe right;

    /** Each probe is followed by a test of the other's atom, and then by this step's successor. */
    Intersect(Registers frame, Probe left, Probe right) {
        super(
                frame,
                IntStream.concat(IntStream.of(left.inputs), IntStream.of(right.inputs))
                        .toArray(),
                left.outputs);
        this.left = left;
        this.right = right;
    }

    void link() {
        left.next.next = next;
        right.next.next = next;
        left.untilSolved = untilSolved;
        right.untilSolved = untilSolved;
    }

    @Override
    boolean run() {
        Source leftRows = left.source();
        Source rightRows = right.source();
        if (leftRows == null || rightRows == null) {
            return false;
        }
        Index leftIndex = Objects.requireNonNull(leftRows.index());
        Index rightIndex = Objects.requireNonNull(rightRows.index());
        int leftFirst = left.first(leftRows);
        int rightFirst = right.first(rightRows);
        int a = leftFirst;
        int b = rightFirst;
        while (a >= leftRows.from() && b >= rightRows.from()) {
            a = leftIndex.older(a);
            b = rightIndex.older(b);
        }
        return a < leftRows.from() ? left.follow(leftRows, leftFirst) : right.follow(rightRows, rightFirst);
    }
}
