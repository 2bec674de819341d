package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Invocation;
import org.rifjena.value.Reserved;

/** Calls a procedure, and unifies each of its answers with the call's arguments. */
class Compute extends JoinStep implements Procedure.Answers {
    private static final int MAX_WAITING = 1024;

    private final Procedure procedure;
    private final int[] registers;
    /** Whether an argument is bound before the call. */
    private final boolean[] given;
    /** Whether an argument is the first use of a free variable. */
    private final boolean[] binds;

    /** The values of the given arguments. To make one from its number again may take as long as the call. */
    private final @Nullable Node[] values;

    private final @Nullable Node[] arguments;
    /** Answers of the running call, end to end. They wait until it returns, unless there are very many. */
    private final List<Node> answers = new ArrayList<>();

    private int waiting;
    private boolean answered;
    private boolean solved;
    private boolean finished;

    Compute(Registers frame, int goal, BitSet bound) {
        super(
                frame,
                Join.select(frame.rule.goals[goal], bound, true),
                Join.select(frame.rule.goals[goal], bound, false));
        procedure = frame.rule.procedure(goal);
        registers = frame.rule.goals[goal];
        given = new boolean[registers.length];
        binds = new boolean[registers.length];
        values = new Node[registers.length];
        arguments = new Node[registers.length];
        BitSet known = (BitSet) bound.clone();
        for (int i = 0; i < registers.length; i++) {
            given[i] = bound.get(registers[i]);
            binds[i] = !known.get(registers[i]);
            known.set(registers[i]);
        }
    }

    @Override
    boolean run() {
        frame.tick();
        for (int i = 0; i < registers.length; i++) {
            values[i] = given[i] ? frame.value(registers[i]) : null;
            arguments[i] = values[i];
        }
        answers.clear();
        waiting = 0;
        answered = false;
        solved = false;
        finished = false;
        frame.reported = null;
        CallContext context = frame.rule.distinctions.watch(procedure, arguments, frame);
        Invocation.call(procedure, arguments, context, this, frame.rule.origin());
        if (frame.reported != null && (!answered || answers.contains(Reserved.UNBOUND))) {
            goOnWithout(frame.reported);
        }
        goOn();
        return solved;
    }

    @Override
    public void accept(@Nullable Node[] tuple) {
        frame.tick();
        for (int i = 0; i < registers.length; i++) {
            answers.add(Objects.requireNonNull(tuple[i]));
        }
        answered = true;
        if (++waiting == MAX_WAITING) {
            goOn();
        }
    }

    private void goOn() {
        for (int answer = 0; answer < waiting && !finished; answer++) {
            if (unify(answer * registers.length)) {
                solved |= next.enter();
                finished = untilMatched || (solved && untilSolved);
            }
        }
        answers.clear();
        waiting = 0;
    }

    private void goOnWithout(Supplier<String> reported) {
        Supplier<String> earlier = frame.fault;
        frame.fault = earlier == null ? reported : earlier;
        skip();
        frame.fault = earlier;
    }

    @SuppressWarnings("ReferenceEquality") // An argument that comes back untouched needs no comparing.
    private boolean unify(int first) {
        for (int i = 0; i < registers.length; i++) {
            Node answer = answers.get(first + i);
            if (answer == values[i]) {
                continue;
            }
            if (!answer.isLiteral()) {
                frame.rule.noteComputedName();
            }
            answer = frame.partition.representative(answer);
            if (binds[i]) {
                bind(registers[i], answer);
            } else if (!answer.equals(frame.value(registers[i]))) {
                return false;
            }
        }
        return true;
    }

    private void bind(int register, Node value) {
        if (frame.rule.unstored.get(register)) {
            frame.registers[register] = Registers.UNSTORED;
            frame.values[register] = value;
        } else {
            frame.registers[register] = frame.store.dictionary().intern(value);
        }
    }
}
