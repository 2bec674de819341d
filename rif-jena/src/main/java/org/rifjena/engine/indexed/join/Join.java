package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.indexed.store.IntList;

/** A plan made into a chain of steps, for one thread to run any number of times. */
final class Join {
    final Registers frame;

    /** The registers that each solution gives to the sink. */
    final int[] output;

    final JoinStep first;

    private final List<Stage> plan;
    private final int delta;
    private final int[] seed;
    /** The registers of the output that the steps bind. */
    private final BitSet sought = new BitSet();

    private final List<JoinStep> steps = new ArrayList<>();

    /** What the steps after some step do. */
    private static final class Later {
        final BitSet reads = new BitSet();
        boolean bindsOutput;
        boolean hasTwin;

        Later add(Later other) {
            reads.or(other.reads);
            bindsOutput |= other.bindsOutput;
            hasTwin |= other.hasTwin;
            return this;
        }
    }

    /**
     * @param delta the atom that reads new rows, if any
     * @param seed the registers that the caller binds, besides the constants
     */
    Join(Registers frame, List<Stage> plan, int delta, int[] seed, int[] output) {
        this.frame = frame;
        this.plan = plan;
        this.delta = delta;
        this.seed = seed;
        this.output = output;
        BitSet bound = frame.rule.constantRegisters();
        set(bound, seed);
        bound.andNot(frame.rule.wildcards);
        set(sought, output);
        sought.andNot(bound);
        Later later = new Later();
        later.reads.or(sought);
        first = chain(plan, bound, new Emit(frame, output), later);
    }

    /** Makes the steps of some stages, from the last to the first, which it gives. It finds those that may stop early. */
    private JoinStep chain(List<Stage> stages, BitSet boundAtStart, JoinStep end, Later later) {
        BitSet[] bound = new BitSet[stages.size()];
        for (int i = 0; i < bound.length; i++) {
            bound[i] = (BitSet) (i == 0 ? boundAtStart : bound[i - 1]).clone();
            if (i > 0) {
                bound[i].or(stages.get(i - 1).variables(frame.rule));
            }
        }
        JoinStep next = end;
        for (int i = bound.length - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            if (stage.kind() == Stage.Kind.FORK) {
                Later other = new Later().add(later);
                next = new Fork(frame, (Match) chain(stage.orders().get(0), bound[i], next, later), (Match)
                        chain(stage.orders().get(1), bound[i], next, other));
                later.add(other);
            } else {
                next = link(step(stage, bound[i]), stage, next, later);
            }
        }
        return next;
    }

    private JoinStep link(JoinStep step, Stage stage, JoinStep next, Later later) {
        steps.add(step);
        later.bindsOutput |= any(sought, step.outputs);
        step.next = next;
        step.untilSolved = !later.bindsOutput;
        step.untilMatched = !any(later.reads, step.outputs);
        if (!later.hasTwin && seed.length == 0 && step instanceof Match && isTwin(stage.goal())) {
            later.hasTwin = true;
            step.untilMatched = true;
        }
        set(later.reads, step.inputs);
        return step;
    }

    /** The registers that are bound, or those that are not. */
    static int[] select(int[] registers, BitSet bound, boolean wanted) {
        IntList selected = new IntList();
        for (int register : registers) {
            if (bound.get(register) == wanted) {
                selected.add(register);
            }
        }
        return selected.toArray();
    }

    /** The first place of a register, or -1. */
    static int indexOf(int[] registers, int register) {
        int place = 0;
        while (place < registers.length && registers[place] != register) {
            place++;
        }
        return place < registers.length ? place : -1;
    }

    private static void set(BitSet set, int[] registers) {
        for (int register : registers) {
            set.set(register);
        }
    }

    private static boolean any(BitSet set, int[] registers) {
        return select(registers, set, true).length > 0;
    }

    private JoinStep step(Stage stage, BitSet bound) {
        int goal = stage.goal();
        int[] registers = frame.rule.goals[goal];
        Age age = Age.of(goal, delta);
        return switch (stage.kind()) {
            case PREDICATES -> new Predicates(frame, registers, age, bound);
            case SCAN -> new Scan(frame, goal, age, bound);
            case PROBE ->
                select(registers, bound, false).length == 0
                        ? new Lookup(frame, goal, age, bound)
                        : new Probe(frame, goal, age, bound);
            case ABSENT -> new Absent(frame, goal, bound);
            case FORK -> throw new IllegalArgumentException("a fork is not one step");
            case CALL -> {
                Procedure.OnLongs operation = frame.rule.procedure(goal).onLongs();
                yield operation == null
                        ? new Compute(frame, goal, bound)
                        : new Calculate(frame, goal, bound, operation);
            }
        };
    }

    private boolean isTwin(int atom) {
        return frame.rule.hasTwins && atom >= frame.rule.atomCount - 2;
    }

    /** The same plan, for another thread. */
    Join copy() {
        return new Join(new Registers(frame.rule, frame.store, frame.run), plan, delta, seed, output);
    }

    /** This join's step in the place that one of another join's has there. */
    Scan counterpart(Join other, Scan scan) {
        return (Scan) steps.get(other.steps.indexOf(scan));
    }

    /** Fetches ahead, in a loop that binds these registers, for the steps that read no other variable. */
    List<Lookahead> lookaheads(int[] tuple) {
        BitSet bound = frame.rule.constantRegisters();
        set(bound, tuple);
        return steps.stream()
                .filter(step -> select(step.inputs, bound, false).length == 0)
                .map(step -> step.lookahead(tuple))
                .filter(Objects::nonNull)
                .toList();
    }

    void shareScansThrough(Pipeline pipeline) {
        for (JoinStep step : steps) {
            if (step instanceof Scan scan) {
                scan.pipeline = pipeline;
            }
        }
    }

    boolean run() {
        return first.enter();
    }

    void close() {
        steps.forEach(JoinStep::close);
    }
}
