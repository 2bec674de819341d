package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;

/** One loop of a nested-loop join. It binds some registers in each way that it can, and runs the next step for each. */
abstract class JoinStep {
    final Registers frame;
    final int[] inputs;
    final int[] outputs;

    /** Whether neither this step nor a later one binds the head, so that one solution is enough. */
    boolean untilSolved;

    /** Whether nothing later reads what this step binds, so that one match is enough. */
    boolean untilMatched;

    JoinStep next = this;

    JoinStep(Registers frame, int[] inputs, int[] outputs) {
        this.frame = frame;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Runs this step and those after it, and says whether they found a solution. */
    final boolean enter() {
        return (frame.fault == null || knowsInputs()) ? run() : skip();
    }

    abstract boolean run();

    /** Fetches ahead for this step, if it can, in a loop that binds these registers. */
    @Nullable
    Lookahead lookahead(int[] tuple) {
        return null;
    }

    /** Lets go of the store's arrays, which may be replaced before the next run. */
    void close() {}

    /** Goes on without values for the outputs. */
    final boolean skip() {
        for (int register : outputs) {
            frame.registers[register] = Registers.UNKNOWN;
        }
        return next.enter();
    }

    private boolean knowsInputs() {
        for (int register : inputs) {
            if (frame.registers[register] == Registers.UNKNOWN) {
                return false;
            }
        }
        return true;
    }
}
