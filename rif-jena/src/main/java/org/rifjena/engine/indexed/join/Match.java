package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;

/** A step that matches an atom against the rows of its predicate's table. Its kinds differ in how they find rows. */
abstract class Match extends JoinStep {
    /** The rows from {@code from} up to {@code to} of one table. */
    record Source(Table table, Rows rows, @Nullable Index index, int from, int to) {}

    /** The registers of the columns that rows are found by, and room for their values. */
    final int[] keyRegisters;

    private final int[] key;

    /** The register of each column. */
    final int[] columns;

    private final int predicateRegister;
    private final Age age;
    private final boolean linksOnly;
    private final Index.@Nullable Key indexKey;
    /** Pairs of a column and a register. */
    private final int[] binds;

    private final int[] checks;
    private final Map<Integer, @Nullable Source> sources = new HashMap<>();
    /** If the next step is the last: its registers, and for each the column that has it, or -1. */
    private int[] output = {};

    private int[] outputColumns = {};
    private int predicate = TermArrays.NONE;
    private @Nullable Source source;

    Match(Registers frame, int atom, Age age, BitSet bound, boolean keyed) {
        super(
                frame,
                Join.select(frame.rule.goals[atom], bound, true),
                Join.select(frame.rule.goals[atom], bound, false));
        int[] registers = frame.rule.goals[atom];
        List<Integer> keyColumns = keyed ? keyColumns(registers, bound) : List.of();
        this.columns = Arrays.copyOfRange(registers, 1, registers.length);
        this.predicateRegister = registers[0];
        this.age = age;
        this.linksOnly = frame.rule.isLink(atom);
        this.indexKey = keyed && keyColumns.size() < registers.length - 1 ? new Index.Key(keyColumns, linksOnly) : null;
        this.keyRegisters = new int[keyColumns.size()];
        this.key = new int[keyRegisters.length];
        BitSet known = (BitSet) bound.clone();
        IntList binding = new IntList();
        IntList checking = new IntList();
        for (int column = 0; column < registers.length - 1; column++) {
            int register = registers[column + 1];
            if (keyColumns.contains(column)) {
                keyRegisters[keyColumns.indexOf(column)] = register;
            } else {
                IntList pairs = known.get(register) ? checking : binding;
                pairs.add(column);
                pairs.add(register);
                known.set(register);
            }
        }
        this.binds = binding.toArray();
        this.checks = checking.toArray();
    }

    static List<Integer> keyColumns(int[] atom, BitSet bound) {
        List<Integer> columns = new ArrayList<>();
        for (int i = 1; i < atom.length; i++) {
            if (bound.get(atom[i])) {
                columns.add(i - 1);
            }
        }
        return columns;
    }

    /** The rows to read for the predicate that is now in its register; null if there are none. */
    final @Nullable Source source() {
        int current = frame.registers[predicateRegister];
        if (current != predicate) {
            predicate = current;
            source = frame.rule.isConstant(predicateRegister) ? open() : remembered();
        }
        return source;
    }

    private @Nullable Source remembered() {
        if (!sources.containsKey(predicate)) {
            sources.put(predicate, open());
        }
        return sources.get(predicate);
    }

    private @Nullable Source open() {
        synchronized (frame.store) {
            Table table = frame.store.find(predicate);
            if (table == null || age.count(table, frame.run) == 0) {
                return null;
            }
            Index index = indexKey == null ? null : table.index(indexKey);
            return new Source(table, table.rows(), index, age.from(table, frame.run), age.to(table, frame.run));
        }
    }

    /** The newest row that may match. */
    int newest(Source source) {
        return source.to() - 1;
    }

    /** Runs the step, when {@link #newest} is known. */
    boolean follow(Source source, int newest) {
        return run();
    }

    final int[] key() {
        for (int i = 0; i < key.length; i++) {
            key[i] = frame.registers[keyRegisters[i]];
        }
        return key;
    }

    @Override
    final @Nullable Lookahead lookahead(int[] tuple) {
        return keyRegisters.length > 0 && Join.indexOf(tuple, predicateRegister) < 0
                ? new Lookahead(this, tuple)
                : null;
    }

    /** Whether each row that has the key matches. */
    private boolean takesAll(Source from) {
        return !from.rows().hasRemovals() && !linksOnly && frame.groundsBefore == 0 && checks.length == 0;
    }

    /** The batch, if each row that has the key is a solution, and so can go there without a further step. */
    final @Nullable Batch directly(Source from) {
        if (next instanceof Emit emit
                && frame.sink instanceof Batch batch
                && takesAll(from)
                && frame.fault == null
                && !untilSolved
                && !untilMatched) {
            if (outputColumns.length == 0) {
                output = emit.output;
                outputColumns = IntStream.of(output)
                        .map(it -> Join.indexOf(columns, it))
                        .toArray();
            }
            return batch;
        }
        return null;
    }

    /** Gives the solutions of some rows to the batch that {@link #directly} gave. */
    final void emit(Batch batch, Source from, int[] rows, int count) {
        frame.tick(count);
        batch.accept(frame.registers, output, outputColumns, from.rows(), rows, count);
    }

    /** Whether a row matches, binding the atom's free variables if so. */
    final boolean accept(Source from, int row) {
        frame.tick();
        int[] cells = from.rows().cells();
        int[] registers = frame.registers;
        for (int i = 0; i < binds.length; i += 2) {
            registers[binds[i + 1]] = cells[row * columns.length + binds[i]];
        }
        return takesAll(from) || passesChecks(from, row);
    }

    private boolean passesChecks(Source from, int row) {
        Rows rows = from.rows();
        if (!rows.isLive(row)) {
            frame.store.noteWaste(1);
            return false;
        }
        for (int i = 0; i < checks.length; i += 2) {
            if (frame.registers[checks[i + 1]] != rows.cell(row, checks[i])) {
                return false;
            }
        }
        return !(linksOnly && rows.has(row, Rows.CHAINED)) && (frame.groundsBefore == 0 || isGround(from, row));
    }

    private boolean isGround(Source from, int row) {
        boolean isGround = (from.rows().has(row, Rows.ASSERTED) || from.table().tickOf(row) < frame.groundsBefore)
                && !frame.mentionsMerged(from.rows(), row);
        frame.hasPassedOver |= !isGround;
        return isGround;
    }

    @Override
    final void close() {
        predicate = TermArrays.NONE;
        source = null;
        if (!sources.isEmpty()) {
            sources.clear();
        }
    }
}
