package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The grounds of facts that the flag {@link Rows#ASSERTED} cannot record: further assertions of one fact, assertions
 * under names that are not representatives, and the program's own facts.
 *
 * <p>An entry is a row in a table of the store, so versions and roll-backs cover it. It holds the fact over
 * representatives, the fact as it was named, and a count of assertions, which is 0 for a fact of the program. The last
 * two parts are complemented, and so negative, which keeps them from being rewritten when terms are merged.
 */
public final class AssertionCounts {
    private final Store store;

    AssertionCounts(Store store) {
        this.store = store;
    }

    /** Records a fact of the program. */
    public void addGiven(int[] named) {
        write(named, 0);
    }

    /** The number of assertions under just these names that are recorded here. */
    public int count(int[] named) {
        Table table = find(named);
        int row = table == null ? Rows.NONE : entry(table, named);
        return table == null || row == Rows.NONE ? 0 : count(table.rows(), row);
    }

    public void change(int[] named, int difference) {
        Table table = find(named);
        int row = table == null ? Rows.NONE : entry(table, named);
        int count = difference;
        if (table != null && row != Rows.NONE) {
            count += count(table.rows(), row);
            table.remove(row);
        }
        if (count > 0) {
            write(named, count);
        }
    }

    /** Whether a fact over representatives has any entry. */
    public boolean supports(int[] fact) {
        Table table = find(fact);
        return table != null && first(table.rows(), table.index(key(0, fact)), fact, row -> true) != Rows.NONE;
    }

    static int countAsNamed(FrozenStore frozen, int[] named) {
        return firstCount(frozen, named.length, complement(named));
    }

    static boolean holdsUnderAnyNames(FrozenStore frozen, int[] fact) {
        return firstCount(frozen, 0, fact) > 0;
    }

    static List<int[]> namings(FrozenStore frozen, int[] fact) {
        List<int[]> namings = new ArrayList<>();
        FrozenTable table = frozen.find(predicate(fact));
        if (table != null) {
            Rows entries = table.rows();
            Index index = table.index(key(0, fact));
            for (int row = index.newest(fact, entries.size()); row != Rows.NONE; row = index.older(row)) {
                if (entries.isLive(row) && count(entries, row) > 0) {
                    namings.add(namedFact(entries, row));
                }
            }
        }
        return namings;
    }

    static int count(Rows entries, int row) {
        return ~entries.cell(row, entries.arity() - 1);
    }

    static int[] namedFact(Rows entries, int row) {
        int length = entries.arity() / 2;
        return IntStream.range(length, 2 * length)
                .map(column -> ~entries.cell(row, column))
                .toArray();
    }

    private static int firstCount(FrozenStore frozen, int firstColumn, int[] values) {
        FrozenTable table = frozen.find(predicate(values));
        int row =
                table == null ? Rows.NONE : firstAssertion(table.rows(), table.index(key(firstColumn, values)), values);
        return table == null || row == Rows.NONE ? 0 : count(table.rows(), row);
    }

    private void write(int[] named, int count) {
        int[] entry = new int[2 * named.length + 1];
        for (int i = 0; i < named.length; i++) {
            entry[i] = store.congruence().partition().root(named[i]);
            entry[named.length + i] = ~named[i];
        }
        entry[2 * named.length] = ~count;
        Table table = find(named);
        (table != null ? table : store.create(predicate(named), entry.length, Table.Kind.ASSERTION_COUNTS))
                .add(entry, 0, (byte) 0);
    }

    private @Nullable Table find(int[] fact) {
        return store.find(predicate(fact));
    }

    /** Facts of one length share a table, under a number that no term has. */
    private static int predicate(int[] fact) {
        return TermArrays.NONE - fact.length;
    }

    private static int entry(Table table, int[] named) {
        return firstAssertion(table.rows(), table.index(key(named.length, named)), complement(named));
    }

    private static int firstAssertion(Rows entries, Index index, int[] values) {
        return first(entries, index, values, row -> count(entries, row) > 0);
    }

    private static int first(Rows entries, Index index, int[] values, IntPredicate wanted) {
        int row = index.newest(values, entries.size());
        while (row != Rows.NONE && !(entries.isLive(row) && wanted.test(row))) {
            row = index.older(row);
        }
        return row;
    }

    private static Index.Key key(int firstColumn, int[] values) {
        List<Integer> columns = IntStream.range(firstColumn, firstColumn + values.length)
                .boxed()
                .toList();
        return new Index.Key(columns, false);
    }

    private static int[] complement(int[] fact) {
        return IntStream.of(fact).map(term -> ~term).toArray();
    }
}
