package org.rifjena.builtin;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** {@code pred:list-contains}, which tests an item, or gives each item of the list. */
final class ListContains implements Procedure {
    @Override
    public String name() {
        return "list-contains";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.get(0);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        Node list = Objects.requireNonNull(arguments[0]);
        List<Node> items = ListItems.of(list, context);
        if (items == null) {
            Computed.got(name(), list, Sort.LIST.noun(), context);
        } else if (arguments[1] == null) {
            for (Node item : new LinkedHashSet<>(items)) {
                answers.accept(new Node[] {list, item});
            }
        } else if (items.contains(arguments[1])) {
            answers.accept(arguments);
        }
    }

    @Override
    public boolean seesEquality() {
        return true;
    }

    @Override
    public boolean createsTerms() {
        return false;
    }

    @Override
    public ResultType resultType() {
        return new ResultType.Copied(position -> position == 0);
    }
}
