package org.rifjena.engine.indexed.join;

/** The last step: the condition holds. */
final class Emit extends JoinStep {
    final int[] output;

    Emit(Registers frame, int[] output) {
        super(frame, new int[0], new int[0]);
        this.output = output;
    }

    @Override
    boolean run() {
        if (frame.fault != null) {
            frame.faults.add(frame.fault);
            return false;
        }
        frame.sink.accept(frame.registers, output);
        return true;
    }
}
