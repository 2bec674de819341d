package org.rifjena.engine.indexed.join;

import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.graph.Vertices;

/** Runs the filter of a {@link Product} for one thread. The pairs that pass also go to the join's sink. */
final class PairFilter implements Search.Filter {
    private final Join join;
    private final Factors factors;
    private final Vertices keys;
    private final Vertices members;
    private final Lookahead[] lookaheads;
    private final int[] tuples;

    PairFilter(Join join, Factors factors, Vertices keys, Vertices members) {
        this.join = join;
        this.factors = factors;
        this.keys = keys;
        this.members = members;
        this.lookaheads = join.lookaheads(factors.member()).toArray(Lookahead[]::new);
        this.tuples = new int[Lookahead.STRIDE * members.width()];
    }

    @Override
    public int keep(int key, int[] found, int from, int to) {
        join.frame.load(factors.key(), keys.terms(), key);
        int kept = from;
        for (int first = from; first < to; first += Lookahead.STRIDE) {
            int count = Math.min(Lookahead.STRIDE, to - first);
            fetch(found, first, count);
            for (int i = 0; i < count; i++) {
                join.frame.load(factors.member(), tuples, i);
                found[kept] = found[first + i];
                kept += join.run() ? 1 : 0;
            }
        }
        return kept;
    }

    private void fetch(int[] found, int first, int count) {
        int width = members.width();
        int[] terms = members.terms();
        for (int place = 0; place < width; place++) {
            for (int i = 0; i < count; i++) {
                tuples[i * width + place] = terms[found[first + i] * width + place];
            }
        }
        for (Lookahead lookahead : lookaheads) {
            lookahead.fetch(tuples, 0, count);
        }
    }
}
