package org.rifjena.benchmark;

import static org.rifjena.benchmark.GeneratedNames.individual;
import static org.rifjena.benchmark.GeneratedNames.term;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.Rif;

/** A process that measures a change of one triple beside few and many rules or properties that it does not reach. */
final class SmallCommits {
    private static final int FEW = 10;
    private static final int MANY = 10_000;
    private static final int CHANGES = 2000;

    private SmallCommits() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        MarkdownTables.table(
                "Small commits", "Beside", "Change", MarkdownTables.cell(FEW), MarkdownTables.cell(MANY), "Ratio");
        compare("rules with Naf", SmallCommits::negations);
        compare("OWL properties", SmallCommits::properties);
    }

    /** In both models, whatever has {@code p0} is a {@code C0}. */
    private static InfGraph negations(int count) {
        String rules = IntStream.range(0, count)
                .mapToObj(i -> "Forall ?x ?y (?x # v:C@ :- And(?x[v:p@ -> ?y] Naf ?y # v:D@))\n"
                        .replace("@", Integer.toString(i)))
                .collect(Collectors.joining("", "Document(Prefix(v <" + GeneratedNames.TERMS + ">) Group(", "))"));
        return Reasoning.prepare(Rif.builder().rulesFromString(rules).build().reasoner(), uses(count));
    }

    private static InfGraph properties(int count) {
        Graph data = uses(count);
        for (int i = 0; i < count; i++) {
            data.add(term("p" + i), RDF.Nodes.type, OWL2.ObjectProperty.asNode());
            data.add(term("p" + i), RDFS.Nodes.domain, term("C" + i));
            data.add(term("p" + i), RDFS.Nodes.range, term("D" + i));
        }
        return Reasoning.prepare(Rif.builder().profile("owl-rdf-based").build().reasoner(), data);
    }

    private static Graph uses(int count) {
        Graph data = GraphMemFactory.createDefaultGraph();
        IntStream.range(0, count).forEach(i -> data.add(individual("s" + i), term("p" + i), individual("o" + i)));
        return data;
    }

    private static void compare(String name, IntFunction<InfGraph> models) {
        // The first pass is for the compiler.
        medians(models.apply(FEW));
        double[] few = medians(models.apply(FEW));
        double[] many = medians(models.apply(MANY));
        for (int i = 0; i < 2; i++) {
            MarkdownTables.row(
                    name,
                    List.of("insert", "delete").get(i),
                    MarkdownTables.time(few[i]),
                    MarkdownTables.time(many[i]),
                    many[i] / few[i]);
        }
    }

    private static double[] medians(InfGraph model) {
        double[][] times = new double[2][CHANGES];
        for (int i = 0; i < CHANGES; i++) {
            Triple triple = Triple.create(individual("new" + i), term("p0"), individual("other" + i));
            times[0][i] = time(model, () -> model.add(triple), triple, true);
            times[1][i] = time(model, () -> model.delete(triple), triple, false);
        }
        return Arrays.stream(times)
                .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[CHANGES / 2])
                .toArray();
    }

    private static double time(InfGraph model, Runnable change, Triple triple, boolean holds) {
        long start = System.nanoTime();
        change.run();
        model.prepare();
        double seconds = Timing.since(start);
        if (model.contains(triple.getSubject(), RDF.Nodes.type, term("C0")) != holds) {
            throw new IllegalStateException("the conclusion did not follow the change of " + triple);
        }
        return seconds;
    }
}
