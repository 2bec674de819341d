package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Store;

/**
 * Finds the instances of a rule in which one atom, or the head, is a given fact. Deletion asks this for many facts. It
 * reads the tables as they are at its first use, and again once rows have been removed.
 */
public final class Seeded {
    /** Facts to start from. */
    @FunctionalInterface
    public interface Seeds {
        void forEach(Consumer<int[]> action);
    }

    private final Join join;
    private final int[] seed;
    /** Whether a place of the seed is the first use of a variable. */
    private final boolean[] binds;

    /** The registers of the seed after its predicate. */
    private final int[] arguments;

    private @Nullable List<Lookahead> lookaheads;
    private long removedRows;

    /** Facts are put in the given atom, or in the head for {@link CompiledRule#NO_GOAL}. */
    public Seeded(CompiledRule rule, int atom, Store store, Estimates estimates, Run run, Sink sink) {
        seed = atom == CompiledRule.NO_GOAL ? rule.head : rule.goals[atom];
        join = new Join(
                new Registers(rule, store, run),
                new Planner(rule, store, estimates).forSeed(seed, atom),
                CompiledRule.NO_GOAL,
                seed,
                rule.head);
        join.frame.open(run, sink);
        arguments = Arrays.copyOfRange(seed, 1, seed.length);
        binds = new boolean[seed.length];
        BitSet known = rule.constantRegisters();
        for (int i = 0; i < seed.length; i++) {
            binds[i] = !known.get(seed[i]);
            known.set(seed[i]);
        }
    }

    /** Gives the heads of the instances to the sink, and says whether there was one. */
    public boolean run(int[] fact) {
        return run(fact, 0, 0);
    }

    /** The same for each of some facts. The rows that they lead to are fetched a stride ahead. */
    public void runAll(Seeds seeds) {
        List<int[]> stride = new ArrayList<>();
        seeds.forEach(fact -> {
            stride.add(fact);
            if (stride.size() == Lookahead.STRIDE) {
                fetch(stride);
                stride.forEach(this::run);
                stride.clear();
            }
        });
        stride.forEach(this::run);
    }

    private void fetch(List<int[]> facts) {
        if (lookaheads == null) {
            lookaheads = join.lookaheads(arguments);
        }
        int[] tuples = new int[facts.size() * arguments.length];
        for (int i = 0; i < facts.size(); i++) {
            System.arraycopy(facts.get(i), 1, tuples, i * arguments.length, arguments.length);
        }
        refresh();
        lookaheads.forEach(lookahead -> lookahead.fetch(tuples, 0, facts.size()));
    }

    private void refresh() {
        if (removedRows != join.frame.store.removedRows()) {
            removedRows = join.frame.store.removedRows();
            join.close();
        }
    }

    /**
     * The same, from only those facts that are asserted or older than a tick, and that involve no equality.
     *
     * @param absentSince unless 0, the version of the store since which what is negated must have been absent
     */
    public boolean run(int[] fact, long groundsBefore, int absentSince) {
        refresh();
        join.frame.hasPassedOver = absentSince != 0;
        int[] registers = join.frame.registers;
        for (int i = 0; i < seed.length; i++) {
            if (binds[i]) {
                registers[seed[i]] = fact[i];
            } else if (registers[seed[i]] != fact[i]) {
                return false;
            }
        }
        join.frame.tick();
        join.frame.groundsBefore = groundsBefore;
        join.frame.absentSince = absentSince;
        return join.run();
    }

    /** Whether the last run may have left out an instance for what it asked of the grounds. */
    public boolean hasPassedOver() {
        return join.frame.hasPassedOver;
    }

    /** From now on, a negation fails only for rows that are older than a tick. */
    public void requireBlockersBefore(long tick) {
        join.frame.blockersBefore = tick;
    }

    void open(Run run, Sink sink) {
        join.frame.open(run, sink);
    }

    /** Forgets all that its user gave it, and the rows that it read. */
    void release() {
        open(join.frame.run, (registers, head) -> {});
        requireBlockersBefore(Long.MAX_VALUE);
        faults().clear();
        join.close();
    }

    Faults faults() {
        return join.frame.faults;
    }
}
