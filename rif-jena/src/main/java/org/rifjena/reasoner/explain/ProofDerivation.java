package org.rifjena.reasoner.explain;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.Derivation;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleDerivation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.JenaRules;
import org.rifjena.reasoner.view.Conclusions;

/** A proof in the form that Jena's own reasoners give, which their users cast to. Its trace is the proof in RIF. */
final class ProofDerivation extends RuleDerivation {
    private final Report report;

    private ProofDerivation(Rule rule, Triple conclusion, List<Triple> matches, InfGraph graph, Report report) {
        super(rule, conclusion, matches, graph);
        this.report = report;
    }

    /** The matches are the triples nearest to the root: RDF cannot show an atom, so it gives way to its premises. */
    static Derivation of(
            Triple conclusion, List<Proof.Unfolded> claims, Report report, Conclusions shown, InfGraph graph) {
        Map<Goal, Proof.Unfolded> byClaim = new HashMap<>();
        claims.forEach(next -> byClaim.put(next.claim(), next));
        List<Triple> matches = new ArrayList<>();
        Deque<Goal> pending = new ArrayDeque<>(claims.get(0).premises());
        while (!pending.isEmpty()) {
            Proof.Unfolded next = byClaim.remove(pending.pop());
            if (next != null && next.claim() instanceof Atom fact && fact.isTriple()) {
                Atom rdf = fact.map(shown::shown);
                matches.add(Triple.create(
                        rdf.arguments().get(0), rdf.predicate(), rdf.arguments().get(1)));
            } else if (next != null) {
                pending.addAll(next.premises());
            }
        }
        Clause clause = claims.get(0).reason().clause();
        Rule rule = clause != null && report.steps.get(0).rule() != null
                ? JenaRules.rule(clause)
                : new Rule("rif", List.<ClauseEntry>of(), List.<ClauseEntry>of());
        return new ProofDerivation(rule, conclusion, matches, graph, report);
    }

    @Override
    public void printTrace(PrintWriter out, boolean bindings) {
        out.print(report.text());
        out.flush();
    }

    @Override
    public String toString() {
        return report.steps.get(0).fact() + " " + report.steps.get(0).note();
    }
}
