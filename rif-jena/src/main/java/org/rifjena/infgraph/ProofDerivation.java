package org.rifjena.infgraph;

import java.io.PrintWriter;
import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleDerivation;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.explain.LastStep;
import org.rifjena.program.Clause;

/** A proof in the form that Jena's own reasoners give, which their users cast to. Its trace is the proof in RIF. */
final class ProofDerivation extends RuleDerivation {
    private final LastStep step;

    ProofDerivation(Triple conclusion, LastStep step, InfGraph graph) {
        super(rule(step.clause()), conclusion, step.matches(), graph);
        this.step = step;
    }

    private static Rule rule(@Nullable Clause clause) {
        return clause == null
                ? new Rule("rif", List.<ClauseEntry>of(), List.<ClauseEntry>of())
                : JenaRules.rule(clause);
    }

    @Override
    public void printTrace(PrintWriter out, boolean bindings) {
        out.print(step.proof().text());
        out.flush();
    }

    @Override
    public String toString() {
        return step.summary();
    }
}
