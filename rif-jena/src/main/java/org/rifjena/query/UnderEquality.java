package org.rifjena.query;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Snapshot;

/** A procedure that sees the equalities of a materialised model, in an engine that has none of its own. */
record UnderEquality(Procedure procedure, Snapshot model) implements Procedure {
    @Override
    public String name() {
        return procedure.name();
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return procedure.canRun(bound, arity);
    }

    @Override
    public boolean createsTerms() {
        return procedure.createsTerms();
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        procedure.call(rename(arguments), new Context(model, context), tuple -> answers.accept(rename(tuple)));
    }

    private @Nullable Node[] rename(@Nullable Node[] terms) {
        @Nullable Node[] renamed = new Node[terms.length];
        for (int i = 0; i < terms.length; i++) {
            Node term = terms[i];
            renamed[i] = term == null ? null : model.representative(term);
        }
        return renamed;
    }

    private record Context(Snapshot model, CallContext engine) implements CallContext {
        @Override
        public Node representative(Node term) {
            return model.representative(term);
        }

        @Override
        public List<Node> names(Node term) {
            return model.names(term);
        }

        @Override
        public void outsideDomain(Supplier<String> example) {
            engine.outsideDomain(example);
        }

        @Override
        public void poll() {
            engine.poll();
        }
    }
}
