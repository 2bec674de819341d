package org.rifjena.engine.indexed.join;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Table;

/** Binds a variable to each predicate that has triples, or new ones, or that may have some about a term that is bound. */
final class Predicates extends JoinStep {
    private final Age age;
    private final int[] atom;
    /** The column of the atom that has a bound variable, or -1. */
    private final int column;

    private int @Nullable [] all;

    Predicates(Registers frame, int[] atom, Age age, BitSet bound) {
        super(frame, new int[0], new int[] {atom[0]});
        this.age = age;
        this.atom = atom;
        BitSet known = frame.rule.variables(atom);
        known.and(bound);
        this.column = known.get(atom[1]) ? 0 : known.get(atom[2]) ? 1 : -1;
    }

    @Override
    boolean run() {
        boolean solved = false;
        for (int predicate : predicates()) {
            frame.tick();
            frame.registers[outputs[0]] = predicate;
            solved |= next.enter();
            if (solved && untilSolved) {
                break;
            }
        }
        return solved;
    }

    private int[] predicates() {
        if (all != null) {
            return all;
        }
        synchronized (frame.store) {
            if (age == Age.NEW || column < 0 || !frame.store.hasManyTables()) {
                all = list(age == Age.NEW ? frame.store.tablesGrownSince(frame.run.since) : frame.store.tables());
                return all;
            }
            int term = frame.registers[atom[1 + column]];
            return list(term == Registers.UNKNOWN ? frame.store.tables() : frame.store.tablesWith(term, column));
        }
    }

    /** In the order of the tables' making, and only from rows that this run reads: others depend on timing. */
    private int[] list(List<Table> tables) {
        int[] chosen = new int[tables.size()];
        int count = 0;
        for (Table table : tables) {
            if (table.kind() == Table.Kind.TRIPLES && table.liveCount() > 0 && age.count(table, frame.run) > 0) {
                chosen[count++] = table.number();
            }
        }
        Arrays.sort(chosen, 0, count);
        int[] predicates = new int[count];
        for (int i = 0; i < count; i++) {
            predicates[i] = frame.store.tables().get(chosen[i]).predicate();
        }
        return predicates;
    }

    @Override
    void close() {
        all = null;
    }
}
