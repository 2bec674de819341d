package org.rifjena.engine.indexed.store;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One state of a {@link Store}, which any thread may read without a lock. */
public final class FrozenStore {
    private final Partition partition;
    /** Shared with the store, so it may name tables that are newer than this state. */
    private final Map<Integer, Integer> tableNumbers;

    private final FrozenTable[] tables;
    private final long derivedRows;
    private final Store.Wear wear;

    FrozenStore(
            Partition partition,
            Map<Integer, Integer> tableNumbers,
            FrozenTable[] tables,
            long derivedRows,
            Store.Wear wear) {
        this.wear = wear;
        this.partition = partition;
        this.tableNumbers = tableNumbers;
        this.tables = tables;
        this.derivedRows = derivedRows;
    }

    public TermArrays terms() {
        return partition.terms();
    }

    public Partition partition() {
        return partition;
    }

    public List<FrozenTable> tables() {
        return Arrays.asList(tables);
    }

    public @Nullable FrozenTable find(int predicate) {
        Integer number = tableNumbers.get(predicate);
        return number == null || number >= tables.length ? null : tables[number];
    }

    Store.Wear wear() {
        return wear;
    }

    public long derivedRows() {
        return derivedRows;
    }

    /** How often a fact is asserted under just these names. */
    public int assertions(int[] fact) {
        FrozenTable table = find(fact[0]);
        int row = table == null ? Rows.NONE : table.rows().find(fact, 1);
        boolean flagged = table != null && row != Rows.NONE && table.rows().has(row, Rows.ASSERTED);
        return (flagged ? 1 : 0) + AssertionCounts.countAsNamed(this, fact);
    }

    /** The names under which a fact over representatives is asserted, its own first. One may come twice. */
    public List<int[]> namings(int[] fact) {
        List<int[]> namings = AssertionCounts.namings(this, fact);
        if (assertions(fact) > 0) {
            namings.add(0, fact);
        }
        return namings;
    }

    /** Whether a fact over representatives was asserted under other names. */
    public boolean isAssertedUnderOtherNames(int[] fact) {
        return AssertionCounts.holdsUnderAnyNames(this, fact);
    }

    /** Gives every asserted fact under the names that it was asserted with, and how often. One may come twice. */
    public void forEachAssertion(ObjIntConsumer<int[]> action) {
        for (FrozenTable table : tables) {
            Rows rows = table.rows();
            for (int row = 0; row < rows.size(); row++) {
                if (rows.isLive(row) && rows.has(row, Rows.ASSERTED)) {
                    action.accept(rows.fact(row), 1);
                } else if (rows.isLive(row) && table.kind() == Table.Kind.ASSERTION_COUNTS) {
                    action.accept(AssertionCounts.namedFact(rows, row), AssertionCounts.count(rows, row));
                }
            }
        }
    }

    /** Whether this is a state of the same store as another, and no earlier. */
    public boolean follows(FrozenStore older) {
        return tables.length >= older.tables.length
                && IntStream.range(0, older.tables.length).allMatch(i -> tables[i].follows(older.tables[i]));
    }

    /** Gives the facts that came or went, or were asserted more or less often, since a state that this one follows. */
    public void forEachChange(FrozenStore older, IntPredicate wanted, Consumer<int[]> action) {
        for (int i = 0; i < tables.length; i++) {
            Rows rows = tables[i].rows();
            IntStream touched = tables[i].touchedSince(i < older.tables.length ? older.tables[i] : null);
            if (tables[i].kind() == Table.Kind.ASSERTION_COUNTS) {
                touched.mapToObj(row -> AssertionCounts.namedFact(rows, row))
                        .filter(fact -> wanted.test(fact[0]))
                        .forEach(action);
            } else if (wanted.test(rows.predicate())) {
                touched.mapToObj(rows::fact).forEach(action);
            }
        }
    }
}
