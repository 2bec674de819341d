package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Relation;

/**
 * All tables, with the terms and equalities that their rows refer to. A fact is an {@code int[]}: its predicate, then
 * its arguments. Only the writer uses a store; when it has several threads, they lock the store to change it, or to ask
 * a table for rows or an index.
 */
public final class Store {
    /** A term takes about as much memory as this many rows. */
    private static final int TERM_WEIGHT = 8;
    /** Garbage that weighs less than this many rows is never worth a new store. */
    private static final int NEGLIGIBLE = 50_000;
    /** Deriving a fact again costs about as much as passing over this many removed rows. */
    private static final int WASTE_PER_ROW = 200;

    private static final int RECENT = 256;
    private static final int FEW_TABLES = 100;

    private final Dictionary dictionary = new Dictionary();
    private final Congruence congruence = new Congruence(dictionary);
    private final AssertionCounts assertionCounts = new AssertionCounts(this);
    private final Mentions mentions = new Mentions(this);
    private final List<Table> tables = new ArrayList<>();
    private final Map<Integer, Integer> tableNumbers = new ConcurrentHashMap<>();
    private final @Nullable Table[] recent = new Table[RECENT];
    private final List<Table> unfrozen = new ArrayList<>();
    private final Set<Table> uncommitted = new LinkedHashSet<>();
    private final int[][] slotArrays = new int[Rows.STRIDE][];
    private final int[][] cellArrays = new int[Rows.STRIDE][];
    private final int[] hashes = new int[Rows.STRIDE];

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    private FrozenTable[] frozen = new FrozenTable[0];
    private @Nullable Table freshest;
    private long tick = 1;
    private int version = 1;
    private long liveRows;
    private long derivedRows;
    private long removedRows;
    private long waste;
    /** The number of terms when the store was first closed under its rules; 0 before. */
    private int startingTerms;

    private boolean committed;

    public Dictionary dictionary() {
        return dictionary;
    }

    public Congruence congruence() {
        return congruence;
    }

    public AssertionCounts assertionCounts() {
        return assertionCounts;
    }

    /** The tables, in the order of their making. */
    public List<Table> tables() {
        return tables;
    }

    public @Nullable Table find(int predicate) {
        Table table = recent[predicate & (RECENT - 1)];
        if (table == null || table.predicate() != predicate) {
            Integer number = tableNumbers.get(predicate);
            table = number == null ? null : tables.get(number);
            recent[predicate & (RECENT - 1)] = table;
        }
        return table;
    }

    /** The table of a predicate, made if there is none. */
    public Table table(int predicate) {
        Table known = find(predicate);
        if (known != null) {
            return known;
        }
        return dictionary.node(predicate) instanceof Relation relation
                ? create(predicate, relation.arity(), Table.Kind.HIDDEN)
                : create(predicate, 2, Table.Kind.TRIPLES);
    }

    Table create(int predicate, int arity, Table.Kind kind) {
        Table table = new Table(this, tables.size(), predicate, arity, kind);
        tables.add(table);
        tableNumbers.put(predicate, table.number());
        noteChange(table);
        return table;
    }

    /** Fetches the slots of at most a {@link Rows#STRIDE} of facts that are about to be added, then the rows there. */
    public void prefetch(int[] facts, int from, int to, int width) {
        if (to - from == width) {
            // One fact has no other to wait with.
            return;
        }
        int count = 0;
        Table table = null;
        int[] slots = null;
        for (int at = from; at < to; at += width) {
            if (at == from || facts[at] != facts[at - width]) {
                table = find(facts[at]);
                slots = table != null && table.hashesRows() ? table.slots().array() : null;
            }
            if (table != null && slots != null) {
                slotArrays[count] = slots;
                cellArrays[count] = table.cells;
                hashes[count++] = Hash.of(facts, at + 1, width - 1);
            }
        }
        if (count > 0) {
            prefetched += prefetchSlots(count) + prefetchRows(count, width - 1);
            Arrays.fill(slotArrays, 0, count, null);
            Arrays.fill(cellArrays, 0, count, null);
        }
    }

    private int prefetchSlots(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slotArrays[i][hashes[i] & (slotArrays[i].length - 1)];
        }
        return sum;
    }

    private int prefetchRows(int count, int arity) {
        int sum = 0;
        for (int i = 0; i < count && arity > 0; i++) {
            int mask = slotArrays[i].length - 1;
            int slot = slotArrays[i][hashes[i] & mask];
            int row = slot != 0 && ((slot ^ hashes[i]) & ~mask) == 0 ? (slot & mask) - 1 : 0;
            sum += cellArrays[i][row * arity];
        }
        return sum;
    }

    /** Whether tables are so many that it is better to ask for {@link #tablesWith} a term than to try each. */
    public boolean hasManyTables() {
        return tables.size() > FEW_TABLES;
    }

    /** The tables of triples that may have a term in a column, in the order of their making. */
    public List<Table> tablesWith(int term, int column) {
        return IntStream.of(mentions.tablesWith(term, column))
                .mapToObj(tables::get)
                .toList();
    }

    public boolean hasGrownSince(long since) {
        return freshest != null && freshest.lastTick() >= since;
    }

    /** The tables that got rows at or after a tick, the most recent first. */
    public List<Table> tablesGrownSince(long since) {
        List<Table> grown = new ArrayList<>();
        for (Table table = freshest; table != null && table.lastTick() >= since; table = table.staler) {
            grown.add(table);
        }
        return grown;
    }

    void freshen(Table table) {
        if (table.equals(freshest)) {
            return;
        }
        if (table.fresher != null) {
            table.fresher.staler = table.staler;
        }
        if (table.staler != null) {
            table.staler.fresher = table.fresher;
        }
        table.fresher = null;
        table.staler = freshest;
        if (freshest != null) {
            freshest.fresher = table;
        }
        freshest = table;
    }

    /** The clock that new rows are stamped with. */
    long tick() {
        return tick;
    }

    public long nextTick() {
        return advance(1);
    }

    long advance(long ticks) {
        tick += ticks;
        return tick;
    }

    /** What removed rows are stamped with. Each frozen state has a version of its own. */
    int version() {
        return version;
    }

    /** Gives the present version, and starts another. */
    public int endVersion() {
        return version++;
    }

    public long liveRows() {
        return liveRows;
    }

    public long derivedRows() {
        return derivedRows;
    }

    public long removedRows() {
        return removedRows;
    }

    void count(int change, boolean derived) {
        liveRows += change;
        derivedRows += derived ? change : 0;
        removedRows += change < 0 ? 1 : 0;
    }

    void noteChange(Table table) {
        unfrozen.add(table);
        uncommitted.add(table);
    }

    /** Records work that went into passing over removed rows. */
    public void noteWaste(long rows) {
        waste += rows;
    }

    /** Notes that no rule has anything to add. The garbage of the first such state is not wear: a new store has it too. */
    public void noteClosed() {
        if (startingTerms == 0) {
            startingTerms = dictionary.size();
            removedRows = 0;
            waste = 0;
        }
    }

    /** Whether removed rows, and the terms that only they may use, cost more than making the store afresh. */
    public boolean isWornOut() {
        return startingTerms > 0
                && (isMuch(removedRows) || waste > WASTE_PER_ROW * (liveRows + NEGLIGIBLE) || version > 1 << 30);
    }

    private boolean isMuch(long garbageRows) {
        long terms = dictionary.size();
        long garbageTerms = Math.min(2 * garbageRows, Math.max(0, terms - startingTerms));
        return garbageRows + TERM_WEIGHT * garbageTerms > NEGLIGIBLE + (liveRows + TERM_WEIGHT * terms) / 8;
    }

    /** What {@link #isWornOut} knows of the garbage. */
    record Wear(int startingTerms, long removedRows) {}

    /** Goes on from the tables that an image has filled. */
    void restore(Wear wear) {
        startingTerms = wear.startingTerms();
        removedRows = wear.removedRows();
        tables.stream()
                .filter(table -> table.size() > 0)
                .sorted(Comparator.comparingLong(Table::lastTick))
                .forEach(this::freshen);
        tick = (freshest == null ? tick : freshest.lastTick()) + 1;
    }

    /** The present state, for readers. */
    public FrozenStore freeze() {
        if (!unfrozen.isEmpty()) {
            frozen = Arrays.copyOf(frozen, tables.size());
            for (Table table : unfrozen) {
                frozen[table.number()] = table.freeze();
            }
            unfrozen.clear();
        }
        version++;
        return new FrozenStore(
                congruence.freeze(), tableNumbers, frozen, derivedRows, new Wear(startingTerms, removedRows));
    }

    /** Makes the present state, which must have been frozen, the one to roll back to. */
    public void commit() {
        uncommitted.forEach(Table::commit);
        uncommitted.clear();
        congruence.commit();
        committed = true;
    }

    /**
     * Restores the last commit, if that is possible and leaves little garbage.
     *
     * @return false if the store has to be given up instead
     */
    public boolean rollBack() {
        long added = uncommitted.stream().mapToLong(Table::uncommittedRows).sum();
        if (!committed || congruence.hasUncommittedMerges() || isMuch(added)) {
            return false;
        }
        List.copyOf(uncommitted).forEach(Table::rollBack);
        freeze();
        commit();
        return true;
    }

    /** The size of all tables and indexes. */
    public long bytes() {
        return tables.stream().mapToLong(Table::bytes).sum();
    }
}
