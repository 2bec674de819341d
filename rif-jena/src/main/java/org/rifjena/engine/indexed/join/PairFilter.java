package org.rifjena.engine.indexed.join;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.graph.Search;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;

/** For one thread of a {@link Product}: drops the pairs that the head's table has, and those that fail the rule's filter. */
final class PairFilter implements Search.Filter {
    private final List<Pairs.Column> columns;
    private final @Nullable Rows known;
    private final @Nullable Join filter;
    /** The registers of the head's columns. */
    private final int[] registers;

    private final List<Lookahead> lookaheads;
    private final int[] rows;
    private final int[] candidates = new int[Lookahead.STRIDE + 1];

    /**
     * @param known null if the search has marked those
     * @param filter an open join, unless there is nothing to test
     */
    PairFilter(List<Pairs.Column> columns, int[] registers, @Nullable Rows known, @Nullable Join filter) {
        this.columns = columns;
        this.registers = registers;
        this.known = known;
        this.filter = filter;
        this.lookaheads = filter == null ? List.of() : filter.lookaheads(registers);
        this.rows = new int[Lookahead.STRIDE * registers.length];
    }

    @Override
    public int keep(int key, int[] members, int from, int to) {
        int kept = from;
        for (int first = from; first < to; first += Lookahead.STRIDE) {
            int count = Math.min(Lookahead.STRIDE, to - first);
            Pairs.fill(columns, key, members, first, count, rows, 0);
            fetch(count);
            for (int i = 0; i < count; i++) {
                members[kept] = members[first + i];
                kept += passes(i) ? 1 : 0;
            }
        }
        return kept;
    }

    private void fetch(int count) {
        if (known != null) {
            known.prefetch(rows, 0, registers.length, count, candidates);
        }
        for (int i = 0; i < lookaheads.size(); i++) {
            lookaheads.get(i).fetch(rows, 0, count);
        }
    }

    private boolean passes(int row) {
        if (known != null && known.has(rows, row * registers.length, candidates[row])) {
            return false;
        }
        if (filter == null) {
            return true;
        }
        filter.frame.load(registers, rows, row);
        return filter.run();
    }
}
