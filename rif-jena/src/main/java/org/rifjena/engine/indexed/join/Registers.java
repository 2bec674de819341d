package org.rifjena.engine.indexed.join;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.value.Numbers;

/** The state of one thread's run of a join, which all of its steps share. */
final class Registers implements CallContext {
    /** In a register: the value is in {@link #values}. */
    static final int UNSTORED = -2;
    /** In a register: the value would have come from a call that had none. */
    static final int UNKNOWN = -3;

    private static final int STEPS_BETWEEN_POLLS = 2048;

    final CompiledRule rule;
    final Store store;
    final int[] registers;
    final @Nullable Node[] values;
    final Faults faults = new Faults();

    Run run;
    Sink sink = (registers, head) -> {};
    Partition partition;
    /** If not 0, only rows that are asserted or older than this tick match, and none that involves an equality. */
    long groundsBefore;

    /** Whether that has kept a row from matching, or {@link #absentSince} may have let one block. */
    boolean hasPassedOver;

    /** A negation fails only for rows that are older than this tick. */
    long blockersBefore = Long.MAX_VALUE;
    /** Unless 0, it also fails for rows that were removed after this version of the store. */
    int absentSince;

    /**
     * Set while the join goes on after a call outside its domain, skipping what depends on that call. It is a fault of
     * the rule only if the rest of the condition holds, so that the count does not depend on the order of the goals.
     */
    @Nullable
    Supplier<String> fault;

    /** What the running call has reported. */
    @Nullable
    Supplier<String> reported;

    private int[] rowNumbers = {};
    private int untilPoll = STEPS_BETWEEN_POLLS;

    Registers(CompiledRule rule, Store store, Run run) {
        this.rule = rule;
        this.store = store;
        this.run = run;
        this.registers = new int[rule.constants.length];
        this.values = new Node[registers.length];
        this.partition = store.congruence().partition();
    }

    void open(Run next, Sink output) {
        run = next;
        sink = output;
        fault = null;
        partition = store.congruence().partition();
        System.arraycopy(rule.constants, 0, registers, 0, registers.length);
    }

    /** Starts with the bindings that another thread's frame has. */
    void openLike(Registers other, Sink output) {
        open(other.run, output);
        System.arraycopy(other.registers, 0, registers, 0, registers.length);
        System.arraycopy(other.values, 0, values, 0, values.length);
    }

    /** Sets some registers to one of the tuples that stand end to end in an array. */
    void load(int[] targets, int[] tuples, int tuple) {
        for (int i = 0; i < targets.length; i++) {
            registers[targets[i]] = tuples[tuple * targets.length + i];
        }
    }

    /** Counts a unit of work. */
    void tick() {
        tick(1);
    }

    void tick(int units) {
        untilPoll -= units;
        if (untilPoll <= 0) {
            untilPoll += STEPS_BETWEEN_POLLS;
            run.work(STEPS_BETWEEN_POLLS, rule.origin());
        }
    }

    /** Room for the numbers of a {@link Lookahead#STRIDE} of rows, for a step that runs no other meanwhile. */
    int[] rowNumbers() {
        if (rowNumbers.length == 0) {
            rowNumbers = new int[Lookahead.STRIDE];
        }
        return rowNumbers;
    }

    Node value(int register) {
        int held = registers[register];
        if (held == UNSTORED) {
            return Objects.requireNonNull(values[register]);
        }
        return InlineIntegers.isOne(held)
                ? Numbers.of(InlineIntegers.value(held))
                : store.dictionary().node(held);
    }

    /** See {@link Numbers#small}. */
    int small(int register) {
        int held = registers[register];
        if (held == UNSTORED) {
            return Numbers.small(value(register));
        }
        return InlineIntegers.isOne(held)
                ? InlineIntegers.value(held)
                : store.dictionary().terms().small(held);
    }

    boolean mentionsMerged(Rows rows, int row) {
        return !partition.isDiscrete() && partition.mentionsMerged(rows.fact(row));
    }

    @Override
    public Node representative(Node term) {
        return partition.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return partition.names(term);
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        reported = example;
    }

    @Override
    public void poll() {
        run.work(1, rule.origin());
    }
}
