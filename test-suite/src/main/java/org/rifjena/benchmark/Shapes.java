package org.rifjena.benchmark;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.Rif;

/** A process that compares ways of writing rules that ought to cost the same. */
final class Shapes {
    private static final int IDLE_RULES = 10_000;
    private static final int CHAIN = 500_000;
    private static final String SPREAD = "Forall ?x ?y (?y # v:Reached :- And(?x # v:Reached ?x[v:next -> ?y]))\n";

    private Shapes() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        MarkdownTables.table("Shapes of rules", "Rules", "Time", "Plain rules", "Ratio");
        String linear = Workload.ANCESTORS.rules("rifps");
        String doubled = changed(linear, "And(?c[v:parent -> ?p] ?p[", "And(?c[v:ancestor -> ?p] ?p[");
        Graph royals = Workload.ANCESTORS.graph(Workload.ANCESTORS.size());
        compare("ancestors, doubly recursive", doubled, linear, royals);

        // A further condition, though it always holds, leaves the recursion to rounds of joins.
        String joined = changed(linear, "?p[v:ancestor -> ?a])", "?p[v:ancestor -> ?a] ?c # v:Person)");
        compare("ancestors, with a further condition", joined, linear, royals);

        // Each idle rule reads the table that grows in every round, but for a class that has no members.
        String idle = IntStream.range(0, IDLE_RULES)
                .mapToObj(i -> "Forall ?x (?x # v:D" + i + " :- ?x # v:C" + i + ")\n")
                .collect(Collectors.joining());
        compare(
                MarkdownTables.cell(CHAIN) + " rounds beside " + MarkdownTables.cell(IDLE_RULES) + " idle rules",
                document(idle + SPREAD),
                document(SPREAD),
                chain());
    }

    private static String changed(String rules, String part, String replacement) {
        if (!rules.contains(part)) {
            throw new IllegalStateException("the recursive rule was not found");
        }
        return rules.replace(part, replacement);
    }

    private static String document(String rules) {
        return "Document(Prefix(v <" + GeneratedNames.TERMS + ">) Group(\n" + rules + "))";
    }

    private static Graph chain() {
        Graph graph = GraphMemFactory.createDefaultGraph();
        graph.add(GeneratedNames.individual("n0"), RDF.Nodes.type, GeneratedNames.term("Reached"));
        for (int i = 0; i < CHAIN; i++) {
            graph.add(
                    GeneratedNames.individual("n" + i),
                    GeneratedNames.term("next"),
                    GeneratedNames.individual("n" + (i + 1)));
        }
        return graph;
    }

    private static void compare(String name, String rules, String plainRules, Graph data) {
        Timing.Best<InfGraph> plain = time(plainRules, data);
        Timing.Best<InfGraph> shaped = time(rules, data);
        if (plain.result().size() != shaped.result().size()) {
            throw new IllegalStateException(name + ": the two closures differ in size");
        }
        MarkdownTables.row(
                name,
                MarkdownTables.time(shaped.seconds()),
                MarkdownTables.time(plain.seconds()),
                shaped.seconds() / plain.seconds());
    }

    private static Timing.Best<InfGraph> time(String rules, Graph data) {
        Reasoner reasoner = Rif.builder().rulesFromString(rules).build().reasoner();
        return Timing.best(() -> Reasoning.prepare(reasoner, data));
    }
}
