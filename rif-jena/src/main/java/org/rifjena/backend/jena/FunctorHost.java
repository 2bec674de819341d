package org.rifjena.backend.jena;

import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;

/** Where a functor runs: on a stock reasoner, or in an engine of ours, whose inference graph implements this. */
public interface FunctorHost extends CallContext {
    /** The canonical term that a node of the rule engine stands for. */
    Node term(Node node);

    /** The node that stands for a term in the rule engine. */
    Node node(Node term);

    /** Calls a procedure for the rule that is being fired. */
    void call(Procedure procedure, @Nullable Node[] arguments, Procedure.Answers answers, RuleContext firing);
}
