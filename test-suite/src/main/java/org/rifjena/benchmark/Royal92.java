package org.rifjena.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.riot.RDFDataMgr;
import org.rifjena.Rif;
import org.rifjena.benchmark.Reasoning.Contender;

/** The ancestors of royal92 under the file's own IRIs. The copies of the workload have others, and Jena's time shows it. */
final class Royal92 {
    private static final String TERMS = "http://example.org/genealogy#";
    private static final int SET_UP_SECONDS = 5;

    private Royal92() {}

    static void compare() throws IOException, InterruptedException {
        double[] ours = Processes.numbers(Processes.java("8g", Royal92.class, Contender.OURS));
        MarkdownTables.table(
                "royal92 as published", "Jena's mode", "Ancestor pairs", "rif-jena", "Stock Jena", "Ratio");
        for (Contender mode : new Contender[] {Contender.FORWARD, Contender.RETE}) {
            Optional<double[]> jena = Processes.numbers(
                    Processes.java("8g", Royal92.class, mode), Processes.CAP.plusSeconds(SET_UP_SECONDS));
            if (jena.isPresent() && jena.get()[1] != ours[1]) {
                throw new IllegalStateException("we have " + ours[1] + " pairs, but Jena has " + jena.get()[1]);
            }
            MarkdownTables.rowAgainst(List.of(mode, (long) ours[1]), ours[0], jena.map(it -> it[0]));
        }
    }

    /** Takes a contender. Prints the seconds and the number of ancestor pairs. */
    public static void main(String[] arguments) {
        Graph data =
                RDFDataMgr.loadGraph(Places.shared("data/royal92/royal92.ttl").toString());
        Contender contender = Contender.valueOf(arguments[0]);
        Reasoner reasoner = contender == Contender.OURS
                ? Rif.builder().rulesFromString(rules("rifps")).build().reasoner()
                : contender.stock(rules("rules"));
        Timing.Best<InfGraph> best = Timing.best(() -> Reasoning.prepare(reasoner, data));
        long pairs = best.result().stream(Node.ANY, NodeFactory.createURI(TERMS + "ancestor"), Node.ANY)
                .count();
        Timing.report(best.seconds(), (double) pairs);
    }

    private static String rules(String extension) {
        return Workload.ANCESTORS.rules(extension).replace(GeneratedNames.TERMS, TERMS);
    }
}
