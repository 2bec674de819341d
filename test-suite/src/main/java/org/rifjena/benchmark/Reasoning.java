package org.rifjena.benchmark;

import java.io.BufferedReader;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.sys.JenaSystem;

/** A process that times reasoning alone: from a graph in memory to a prepared {@link InfGraph}. */
final class Reasoning {
    /** Who reasons. */
    enum Contender {
        OURS,
        FORWARD,
        RETE;

        Reasoner reasoner(Workload workload) {
            return this == OURS ? workload.ruleSet().reasoner() : stock(workload.rules("rules"));
        }

        /** Stock Jena, in this mode. */
        Reasoner stock(String rules) {
            return stock(Rule.parseRules(Rule.rulesParserFromReader(new BufferedReader(new StringReader(rules)))));
        }

        Reasoner stock(List<Rule> rules) {
            GenericRuleReasoner reasoner = new GenericRuleReasoner(rules);
            reasoner.setMode(this == FORWARD ? GenericRuleReasoner.FORWARD : GenericRuleReasoner.FORWARD_RETE);
            return reasoner;
        }
    }

    private Reasoning() {}

    /** Takes a contender, a workload and a size. Prints the seconds, the counted triples, the heap a triple, and the seconds of the first run. */
    public static void main(String[] arguments) {
        JenaSystem.init();
        Workload workload = Workload.valueOf(arguments[1]);
        Reasoner reasoner = Contender.valueOf(arguments[0]).reasoner(workload);
        Graph data = workload.graph(Integer.parseInt(arguments[2]));
        long before = Timing.liveHeap();
        Timing.Best<InfGraph> best = Timing.best(() -> prepare(reasoner, data));
        long heap = Timing.liveHeap() - before;
        long count = count(best.result(), data, reasoner instanceof GenericRuleReasoner);
        Timing.report(best.seconds(), (double) count, (double) heap / count, best.first());
    }

    static InfGraph prepare(Reasoner reasoner, Graph data) {
        InfGraph closure = reasoner.bind(data);
        closure.prepare();
        return closure;
    }

    /** Stock Jena lists a triple twice if it is both asserted and derived. */
    static long count(InfGraph closure, Graph data, boolean mayRepeat) {
        if (!mayRepeat) {
            return closure.stream().filter(GeneratedNames::isCounted).count();
        }
        Set<Triple> all = new HashSet<>();
        data.stream().filter(GeneratedNames::isCounted).forEach(all::add);
        closure.getDeductionsGraph().stream().filter(GeneratedNames::isCounted).forEach(all::add);
        return all.size();
    }
}
