package org.rifjena.engine.indexed.join;

import org.rifjena.engine.indexed.join.Match.Source;
import org.rifjena.engine.indexed.store.Index;

/**
 * Chooses row by row between two orders of the same goals: that whose first atom has fewer matches. A cycle of atoms is
 * then entered from its narrow side, whatever the skew, which makes a join of triangles worst-case optimal.
 */
final class Fork extends JoinStep {
    private final Match left;
    private final Match right;

    /** The steps of both orders end in the same successor. */
    Fork(Registers frame, Match left, Match right) {
        super(frame, new int[0], new int[0]);
        this.left = left;
        this.right = right;
    }

    @Override
    boolean run() {
        if (frame.fault != null) {
            // A key may be unknown, which each step sees to for itself.
            return left.enter();
        }
        Source leftRows = left.source();
        Source rightRows = right.source();
        if (leftRows == null || rightRows == null) {
            return false;
        }
        int leftFirst = left.newest(leftRows);
        int rightFirst = right.newest(rightRows);
        int a = leftFirst;
        int b = rightFirst;
        Index leftIndex = leftRows.index();
        Index rightIndex = rightRows.index();
        while (a >= leftRows.from() && b >= rightRows.from()) {
            a = leftIndex == null ? a - 1 : leftIndex.older(a);
            b = rightIndex == null ? b - 1 : rightIndex.older(b);
        }
        return a < leftRows.from() ? left.follow(leftRows, leftFirst) : right.follow(rightRows, rightFirst);
    }
}
