package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Tries every row of an atom's table. This is where the work of a join is divided among threads. */
final class Scan extends Match {
    /** Where to send a long scan, if anywhere. */
    @Nullable
    Pipeline pipeline;

    private @Nullable Lookahead lookahead;
    private boolean finished;

    Scan(Registers frame, int atom, Age age, BitSet bound) {
        super(frame, atom, age, bound, false);
    }

    @Override
    boolean run() {
        Source source = source();
        if (source == null) {
            return false;
        }
        if (pipeline != null
                && pipeline.shares(source.to() - source.from())
                && !untilSolved
                && !untilMatched
                && frame.fault == null) {
            share(pipeline, source);
            // Only a step that stops at a solution asks for the result, and none comes before this one.
            return true;
        }
        return run(source, source.from(), source.to());
    }

    private void share(Pipeline through, Source source) {
        through.share(source.from(), source.to(), join -> {
            Scan scan = join.counterpart(through.join, this);
            return (from, to) -> scan.run(source, from, to);
        });
    }

    private boolean run(Source source, int from, int to) {
        Batch batch = directly(source);
        if (lookahead == null && to - from >= Lookahead.STRIDE && !untilSolved && !untilMatched) {
            lookahead = next.lookahead(columns);
        }
        finished = false;
        boolean solved = false;
        for (int first = from; first < to && !finished; first += Lookahead.STRIDE) {
            int end = first + Math.min(Lookahead.STRIDE, to - first);
            if (batch != null) {
                emitAll(batch, source, first, end);
                solved = true;
            } else {
                solved |= tryAll(source, first, end);
            }
        }
        return solved;
    }

    private void emitAll(Batch batch, Source source, int from, int to) {
        int[] rows = frame.rowNumbers();
        for (int row = from; row < to; row++) {
            rows[row - from] = row;
        }
        emit(batch, source, rows, to - from);
    }

    private boolean tryAll(Source source, int from, int to) {
        if (lookahead != null && frame.fault == null) {
            lookahead.fetch(source.rows().cells(), from, to);
        }
        boolean solved = false;
        for (int row = from; row < to && !finished; row++) {
            if (accept(source, row)) {
                solved |= next.enter();
                finished = untilMatched || (solved && untilSolved);
            }
        }
        return solved;
    }
}
