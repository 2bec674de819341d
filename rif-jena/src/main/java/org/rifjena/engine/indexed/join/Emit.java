package org.rifjena.engine.indexed.join;

/** The last step: the condition holds. */
final class Emit extends JoinStep {
    Emit(Registers frame) {
        super(frame, new int[0], new int[0]);
    }

    @Override
    boolean run() {
        if (frame.fault != null) {
            frame.faults.add(frame.fault);
            return false;
        }
        frame.sink.accept(frame.registers, frame.rule.head);
        return true;
    }
}
