package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.indexed.store.IntList;

/** A plan made into a chain of steps, for one thread to run any number of times. */
final class Join {
    final Registers frame;

    private final List<Stage> plan;
    private final int delta;
    private final boolean seeded;
    private final BitSet boundAtStart;
    /** A step for each stage, then the last. */
    private final List<JoinStep> chain = new ArrayList<>();
    /** Those, and the steps inside intersections. */
    private final List<JoinStep> steps = new ArrayList<>();

    /**
     * @param delta the atom that reads new rows, if any
     * @param seed the registers that the caller binds, besides the constants
     */
    Join(Registers frame, List<Stage> plan, int delta, int[] seed) {
        this.frame = frame;
        this.plan = plan;
        this.delta = delta;
        this.seeded = seed.length > 0;
        BitSet bound = frame.rule.constantRegisters();
        set(bound, seed);
        boundAtStart = (BitSet) bound.clone();
        for (Stage stage : plan) {
            JoinStep step = step(stage, bound);
            chain.add(step);
            set(bound, step.outputs);
        }
        chain.add(new Emit(frame));
        steps.addAll(chain);
        link();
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
            case PREDICATES -> new Predicates(frame, registers[0], age);
            case SCAN -> new Scan(frame, goal, age, bound);
            case PROBE ->
                select(registers, bound, false).length == 0
                        ? new Lookup(frame, goal, age, bound)
                        : new Probe(frame, goal, age, bound);
            case INTERSECT -> new Intersect(frame, side(goal, stage.other(), bound), side(stage.other(), goal, bound));
            case ABSENT -> {
                BitSet given = (BitSet) bound.clone();
                given.andNot(frame.rule.wildcards);
                yield new Absent(frame, goal, given);
            }
            case CALL -> {
                Procedure.OnLongs operation = frame.rule.procedure(goal).onLongs();
                yield operation == null
                        ? new Compute(frame, goal, bound)
                        : new Calculate(frame, goal, bound, operation);
            }
        };
    }

    private Probe side(int probed, int tested, BitSet bound) {
        Probe probe = new Probe(frame, probed, Age.of(probed, delta), bound);
        BitSet after = (BitSet) bound.clone();
        set(after, probe.outputs);
        probe.next = new Lookup(frame, tested, Age.of(tested, delta), after);
        steps.add(probe);
        steps.add(probe.next);
        return probe;
    }

    /** Chains the steps, and finds those that may stop early. */
    private void link() {
        BitSet head = new BitSet();
        set(head, frame.rule.head);
        head.andNot(boundAtStart);
        BitSet readLater = (BitSet) head.clone();
        boolean headBoundLater = false;
        boolean twinSeen = false;
        for (int i = plan.size() - 1; i >= 0; i--) {
            JoinStep step = chain.get(i);
            headBoundLater |= any(head, step.outputs);
            step.next = chain.get(i + 1);
            step.untilSolved = !headBoundLater;
            step.untilMatched = !any(readLater, step.outputs);
            if (!twinSeen
                    && !seeded
                    && step instanceof Match
                    && isTwin(plan.get(i).goal())) {
                twinSeen = true;
                step.untilMatched = true;
            }
            if (step instanceof Intersect intersect) {
                intersect.link();
            }
            set(readLater, step.inputs);
        }
    }

    private boolean isTwin(int atom) {
        return frame.rule.hasTwins && atom >= frame.rule.atomCount - 2;
    }

    /** The same plan, for another thread. */
    Join copy() {
        return new Join(new Registers(frame.rule, frame.store, frame.run), plan, delta, new int[0]);
    }

    /** This join's step in the place that one of another join's has there. */
    Scan counterpart(Join other, Scan scan) {
        return (Scan) chain.get(other.chain.indexOf(scan));
    }

    void shareScansWith(@Nullable ParallelScan parallel) {
        for (JoinStep step : chain) {
            if (step instanceof Scan scan) {
                scan.parallel = parallel;
            }
        }
    }

    /** See {@link Match#groundsBefore}. */
    void requireGroundsBefore(long tick) {
        for (JoinStep step : steps) {
            if (step instanceof Match match) {
                match.groundsBefore = tick;
            }
        }
    }

    /** See {@link Absent#blockersBefore}. */
    void requireBlockersBefore(long tick) {
        for (JoinStep step : chain) {
            if (step instanceof Absent absent) {
                absent.blockersBefore = tick;
            }
        }
    }

    boolean run() {
        return chain.get(0).enter();
    }

    void close() {
        steps.forEach(JoinStep::close);
    }
}
