package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.ValueLimitException;

/** Follows a {@link RoundPlan} in one task. It writes each match that ends, and each that has to wait for a shuffle. */
final class Interpreter {
    private static final int REMEMBERED = 1 << 14;
    private static final int STEPS_BETWEEN_POLLS = 1 << 16;

    private final RoundPlan plan;

    private final Lexicon lexicon;
    private final TaskCalls calls;
    private final EntryWriter writer;
    private final FactGuard guard;
    private final SmallTable.@Nullable Chains[] indexes;
    private final long[] numbers;

    /** The terms of the registers, where they are known. */
    private final @Nullable EncodedTerm[] terms;

    /** Some facts that were concluded, which spares the shuffle most repeats. */
    private final long[] @Nullable [] recent = new long[REMEMBERED][];

    private final Words row = new Words();
    private Words out = new Words();
    private int steps;

    Interpreter(RoundPlan plan, Surroundings surroundings) {
        this.plan = plan;

        this.calls = new TaskCalls(surroundings);
        this.lexicon = surroundings.lexicon().value();
        this.writer = new EntryWriter(surroundings.numbering());
        this.guard = new FactGuard(plan.mostFacts());
        this.indexes = new SmallTable.Chains[plan.instructions().size()];
        this.numbers = new long[plan.registers()];
        this.terms = new EncodedTerm[plan.registers()];
    }

    Iterator<RowBlock> start(Iterator<RowBlock> blocks) {
        Patterns patterns = plan.patterns().value();
        return Iter.flatMap(
                blocks,
                block -> RowBlock.write(0, block.rows(), (fact, words) -> {
                    out = words;
                    patterns.match(fact, pattern -> {
                        for (int at : plan.starts()[pattern]) {
                            Instruction.Start start =
                                    (Instruction.Start) plan.instructions().get(at);
                            if (block.round() > start.since() && matches(start.columns(), fact)) {
                                run(at + 1);
                            }
                        }
                    });
                }));
    }

    /** Goes on with matches that have waited. Each comes with its partner, unless it has been through an anti-join. */
    Iterator<RowBlock> resume(Iterator<Row> joined) {
        return RowBlock.write(0, joined, (pair, words) -> {
            out = words;
            long[] state = RowBlock.words(pair, 0);
            int at = (int) state[0];
            if (plan.instructions().get(at) instanceof Instruction.Meet meet) {
                if (meet.isNegated() || !pair.isNullAt(1)) {
                    restore(meet.live(), state);
                    if (meet.isNegated() || matches(meet.columns(), RowBlock.words(pair, 1))) {
                        run(at + 1);
                    }
                }
            } else if (plan.instructions().get(at) instanceof Instruction.Decode decode) {
                restore(decode.live(), state);
                if (pair.isNullAt(1)) {
                    throw new IllegalStateException("a term is not in the dictionary");
                }
                long[] entry = RowBlock.words(pair, 1);
                if (entry[1] == numbers[decode.register()]) {
                    terms[decode.register()] = new EncodedTerm(entry, null);
                    run(at + 1);
                }
            }
        });
    }

    private void run(int at) {
        if (++steps % STEPS_BETWEEN_POLLS == 0) {
            calls.poll();
        }
        Instruction next = plan.instructions().get(at);
        if (next instanceof Instruction.LookUp lookUp) {
            lookUp(lookUp, at);
        } else if (next instanceof Instruction.Conclude conclude) {
            for (int i = 0; i < conclude.rows().length; i++) {
                conclude(conclude.rows()[i], i == 0 && conclude.isCounted());
            }
        } else if (next instanceof Instruction.Meet meet) {
            int[] key = meet.columns().key();
            row.add(meet.isNegated() ? Numbering.EXCLUDING : Numbering.JOINING)
                    .add(meet.access())
                    .add(key.length);
            for (int column : key) {
                row.add(number(meet.columns().operands()[column]));
            }
            suspend(meet.live(), at);
        } else if (next instanceof Instruction.Decode decode) {
            decode(decode, at);
        } else if (next instanceof Instruction.Invoke invoke) {
            invoke(invoke, at);
        } else if (next instanceof Instruction.Deliver deliver) {
            deliver(deliver);
        } else if (next instanceof Instruction.Compare compare
                && (number(compare.left()) == number(compare.right())) == compare.wantsEqual()) {
            run(at + 1);
        }
    }

    private void lookUp(Instruction.LookUp step, int at) {
        Instruction.Columns columns = step.columns();
        SmallTable.Chains index = indexes[at];
        if (index == null) {
            index = step.table()
                    .value()
                    .index(IntStream.of(columns.key()).boxed().toList());
            indexes[at] = index;
        }
        long hash = 0;
        for (int column : columns.key()) {
            hash = RowBlock.mix(hash, number(columns.operands()[column]));
        }
        for (int i = index.first(hash); i >= step.from(); i = index.next(i)) {
            if (matches(columns, index.row(i))) {
                if (step.isNegated()) {
                    return;
                }
                run(at + 1);
            }
        }
        if (step.isNegated()) {
            run(at + 1);
        }
    }

    /** Binds variables to the terms of a row of an atom's pattern, and compares the others. */
    private boolean matches(Instruction.Columns columns, long[] fact) {
        for (int column : columns.bound()) {
            numbers[columns.operands()[column]] = fact[column];
            terms[columns.operands()[column]] = null;
        }
        for (int column : columns.compared()) {
            if (number(columns.operands()[column]) != fact[column]) {
                return false;
            }
        }
        return true;
    }

    private void decode(Instruction.Decode step, int at) {
        terms[step.register()] = lexicon.find(numbers[step.register()]);
        if (terms[step.register()] != null) {
            run(at + 1);
        } else {
            row.add(Numbering.JOINING).add(0).add(1).add(numbers[step.register()]);
            suspend(step.live(), at);
        }
    }

    private void invoke(Instruction.Invoke call, int at) {
        int[] operands = call.operands();
        @Nullable Node[] arguments = new Node[operands.length];
        for (int i = call.binds().nextSetBit(0); i >= 0; i = call.binds().nextSetBit(i + 1)) {
            terms[operands[i]] = null;
        }
        for (int i = 0; i < operands.length; i++) {
            arguments[i] = operands[i] < 0 || terms[operands[i]] != null
                    ? term(operands[i]).term()
                    : null;
        }
        for (Node[] answer : calls.answers(call.procedure(), call.clause(), arguments)) {
            boolean agrees = true;
            for (int i = 0; i < operands.length && agrees; i++) {
                if (call.binds().get(i)) {
                    bind(operands[i], answer[i]);
                } else {
                    agrees = answer[i].equals(term(operands[i]).term());
                }
            }
            if (agrees) {
                run(at + 1);
            }
        }
    }

    private void bind(int register, Node term) {
        try {
            EncodedTerm encoded = writer.encode(term, out);
            numbers[register] = encoded.number();
            terms[register] = encoded;
        } catch (ValueLimitException e) {
            throw calls.limit(e);
        }
    }

    private void conclude(int[] operands, boolean isCounted) {
        long[] fact = new long[operands.length];
        for (int i = 0; i < fact.length; i++) {
            fact[i] = number(operands[i]);
        }
        long hash = RowBlock.hash(fact);
        int slot = (int) hash & (REMEMBERED - 1);
        if (!Arrays.equals(recent[slot], fact)) {
            recent[slot] = fact;
            if (isCounted) {
                guard.note(hash);
            }
            out.addRow(fact);
        }
    }

    private void deliver(Instruction.Deliver step) {
        row.add(Numbering.DELIVERED).add(step.key().length);
        for (int operand : step.key()) {
            row.add(number(operand));
        }
        for (int operand : step.terms()) {
            row.addRow(term(operand).entry());
        }
        out.addRow(row.take());
    }

    /** Ends the row of a match that waits with its state. A term that is at hand has an empty entry. */
    private void suspend(Instruction.Live live, int at) {
        row.add(at);
        for (int register : live.numbers()) {
            row.add(numbers[register]);
        }
        for (int register : live.terms()) {
            row.addRow(lexicon.find(numbers[register]) == null ? term(register).entry() : new long[0]);
        }
        out.addRow(row.take());
    }

    private void restore(Instruction.Live live, long[] state) {
        for (int i = 0; i < live.numbers().length; i++) {
            numbers[live.numbers()[i]] = state[1 + i];
        }
        Iterator<long[]> entries = RowBlock.rows(state, 1 + live.numbers().length);
        for (int register : live.terms()) {
            long[] entry = entries.next();
            terms[register] = entry.length == 0 ? lexicon.find(numbers[register]) : new EncodedTerm(entry, null);
        }
    }

    private long number(int operand) {
        return operand >= 0 ? numbers[operand] : plan.constants()[~operand];
    }

    private EncodedTerm term(int operand) {
        return requireNonNull(operand >= 0 ? terms[operand] : lexicon.find(number(operand)));
    }
}
