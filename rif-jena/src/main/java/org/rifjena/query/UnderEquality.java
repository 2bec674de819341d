package org.rifjena.query;

import java.util.BitSet;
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
        CallContext ofModel =
                CallContext.of(model::representative, model::names, context::outsideDomain, context::poll);
        procedure.call(rename(arguments), ofModel, tuple -> answers.accept(rename(tuple)));
    }

    private @Nullable Node[] rename(@Nullable Node[] terms) {
        @Nullable Node[] renamed = new Node[terms.length];
        for (int i = 0; i < terms.length; i++) {
            Node term = terms[i];
            renamed[i] = term == null ? null : model.representative(term);
        }
        return renamed;
    }
}
