package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.Numbers;

/** A call of arithmetic or of a comparison. Among small integers it reads and makes no term, which is most of the cost. */
final class Calculate extends Compute {
    private final Procedure.OnLongs operation;

    /** The two operands and, of a function, the result. */
    private final int[] registers;

    Calculate(Registers frame, int goal, BitSet bound, Procedure.OnLongs operation) {
        super(frame, goal, bound);
        this.operation = operation;
        this.registers = frame.rule.goals[goal];
    }

    @Override
    boolean run() {
        int left = frame.small(registers[0]);
        int right = frame.small(registers[1]);
        long result = left == Numbers.NOT_SMALL || right == Numbers.NOT_SMALL
                ? Procedure.OnLongs.UNDECIDED
                : operation.apply(left, right);
        if (!InlineIntegers.fits(result)) {
            return super.run();
        }
        frame.tick();
        return (registers.length == 2 ? result != 0 : unify(registers[2], (int) result)) && next.enter();
    }

    /** A value is its own representative, so equalities play no part. */
    private boolean unify(int register, int result) {
        if (outputs.length == 0) {
            return frame.small(register) == result;
        }
        boolean inline = frame.rule.unstored.get(register)
                || (frame.rule.unmatched.get(register) && frame.sink.takesInlineIntegers());
        frame.registers[register] =
                inline ? InlineIntegers.of(result) : frame.store.dictionary().internSmall(result);
        return true;
    }
}
