package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.Rif;
import org.rifjena.benchmark.Reasoning.Contender;

/** The same five files of Jena rules on both engines, over copies of Parajudica's example databases. */
final class JenaRuleFileComparison {
    private static final int FIRST_COPIES = Integer.getInteger("rif.copies", 1);
    private static final double ENOUGH_SECONDS = 10;
    private static final List<String> RULES = List.of("pj-mapping", "utilities", "availability", "inheritance", "tags");
    private static final List<String> FRAMEWORKS = List.of("base", "gdpr");
    private static final List<String> DATABASES =
            List.of("env", "patient-info", "patient-treatments", "providers-info");

    private JenaRuleFileComparison() {}

    /** Doubles the data until stock Jena takes long enough. On these rules RETE is by far its faster forward mode. */
    static void compare() throws IOException, InterruptedException {
        MarkdownTables.table(
                "Parajudica's Jena rules", "Copies", "Conclusions", "rif-jena", "Stock Jena", "Ratio", "Of first runs");
        int copies = FIRST_COPIES;
        while (compare(copies) < ENOUGH_SECONDS) {
            copies *= 2;
        }
    }

    /** Returns Jena's seconds. */
    private static double compare(int copies) throws IOException, InterruptedException {
        double[] ours = Processes.numbers(process(Contender.OURS, copies));
        double[] jena = Processes.numbers(process(Contender.RETE, copies));
        if (ours[1] != jena[1]) {
            throw new IllegalStateException("we conclude " + ours[1] + " triples, and Jena " + jena[1]);
        }
        MarkdownTables.row(
                copies,
                (long) ours[1],
                MarkdownTables.time(ours[0]),
                MarkdownTables.time(jena[0]),
                jena[0] / ours[0],
                jena[2] / ours[2]);
        return jena[0];
    }

    private static ProcessBuilder process(Contender contender, int copies) {
        return Processes.java("4g", JenaRuleFileComparison.class, contender, copies);
    }

    /** Takes a contender and a number of copies. Prints the seconds, the conclusions, and the seconds of the first run. */
    public static void main(String[] arguments) {
        JenaSystem.init();
        Contender contender = Contender.valueOf(arguments[0]);
        Graph data = data(Integer.parseInt(arguments[1]));
        List<Path> files = RULES.stream().map(name -> file(name + ".rules")).toList();
        Rif.Builder builder = Rif.builder();
        files.forEach(builder::rules);
        Reasoner reasoner = contender == Contender.OURS
                ? builder.build().reasoner()
                : contender.stock(files.stream()
                        .flatMap(file -> Rule.rulesFromURL(file.toUri().toString()).stream())
                        .toList());
        Timing.Best<InfGraph> best = Timing.best(() -> Reasoning.prepare(reasoner, data));
        long drawn = best.result().getDeductionsGraph().stream()
                .filter(triple -> !data.contains(triple))
                .count();
        Timing.report(best.seconds(), (double) drawn, best.first());
    }

    /** The frameworks once. In each copy, all that the databases describe has another name. */
    private static Graph data(int copies) {
        Graph data = GraphMemFactory.createDefaultGraphSameTerm();
        read(FRAMEWORKS).forEach(data::add);
        List<Triple> databases = read(DATABASES).toList();
        Set<Node> own = databases.stream().map(Triple::getSubject).collect(Collectors.toSet());
        for (int copy = 0; copy < copies; copy++) {
            for (Triple triple : databases) {
                Node object = triple.getObject();
                data.add(
                        renamed(triple.getSubject(), copy),
                        triple.getPredicate(),
                        own.contains(object) ? renamed(object, copy) : object);
            }
        }
        return data;
    }

    private static Node renamed(Node node, int copy) {
        return node.isURI()
                ? NodeFactory.createURI(node.getURI() + "-" + copy)
                : NodeFactory.createBlankNode(node.getBlankNodeLabel() + "-" + copy);
    }

    private static Stream<Triple> read(List<String> names) {
        return names.stream()
                .flatMap(name -> RDFDataMgr.loadGraph(file(name + ".ttl").toString()).stream());
    }

    private static Path file(String name) {
        return Places.shared("rules/jena/parajudica/" + name);
    }
}
