package org.rifjena.engine.indexed.join;

import org.rifjena.engine.indexed.store.Table;

/** The rows that an atom reads. Semi-naive evaluation makes one atom new and those before it old. */
enum Age {
    OLD,
    NEW,
    ANY;

    static Age of(int atom, int delta) {
        return atom == delta ? NEW : atom < delta ? OLD : ANY;
    }

    int from(Table table, Run run) {
        return this == NEW ? table.rowsBefore(run.since) : 0;
    }

    int count(Table table, Run run) {
        return to(table, run) - from(table, run);
    }

    int to(Table table, Run run) {
        return table.rowsBefore(this == OLD ? run.since : run.until);
    }
}
