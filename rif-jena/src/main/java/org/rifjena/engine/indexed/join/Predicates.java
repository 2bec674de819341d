package org.rifjena.engine.indexed.join;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Table;

/** Binds a variable to each predicate that has triples, or to each that has new ones. */
final class Predicates extends JoinStep {
    private final Age age;
    private int @Nullable [] predicates;

    Predicates(Registers frame, int register, Age age) {
        super(frame, new int[0], new int[] {register});
        this.age = age;
    }

    @Override
    boolean run() {
        if (predicates == null) {
            predicates = list();
        }
        boolean solved = false;
        for (int predicate : predicates) {
            frame.tick();
            frame.registers[outputs[0]] = predicate;
            solved |= next.enter();
            if (solved && untilSolved) {
                break;
            }
        }
        return solved;
    }

    /** In the order of the tables' making, and only from rows that this run reads: others depend on timing. */
    private int[] list() {
        synchronized (frame.store) {
            List<Table> tables = age == Age.NEW ? frame.store.tablesGrownSince(frame.run.since) : frame.store.tables();
            return tables.stream()
                    .filter(table -> table.kind() == Table.Kind.TRIPLES
                            && table.liveCount() > 0
                            && age.count(table, frame.run) > 0)
                    .sorted(Comparator.comparingInt(Table::number))
                    .mapToInt(Table::predicate)
                    .toArray();
        }
    }

    @Override
    void close() {
        predicates = null;
    }
}
