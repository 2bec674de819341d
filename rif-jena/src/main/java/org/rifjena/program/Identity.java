package org.rifjena.program;

import java.util.BitSet;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;

/** The {@code =} of a condition. Engines pass representatives, so it needs only to copy one side to the other. */
public final class Identity implements Procedure {
    public static final Identity SAME = new Identity();

    private Identity() {}

    @Override
    public String name() {
        return "same";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return !bound.isEmpty();
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        Node known = arguments[0] == null ? arguments[1] : arguments[0];
        arguments[0] = known;
        arguments[1] = known;
        answers.accept(arguments);
    }

    /** Two constants may come to be equal with no change to any fact. */
    @Override
    public boolean seesEquality() {
        return true;
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
