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
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.RDFDataMgr;
import org.rifjena.Rif;

/** The same five files of Jena rules on both engines, over copies of Parajudica's example databases. */
final class JenaRuleFileComparison {
    private static final int COPIES = Integer.getInteger("rif.copies", 8);
    private static final List<String> RULES = List.of("pj-mapping", "utilities", "availability", "inheritance", "tags");
    private static final List<String> FRAMEWORKS = List.of("base", "gdpr");
    private static final List<String> DATABASES =
            List.of("env", "patient-info", "patient-treatments", "providers-info");

    private JenaRuleFileComparison() {}

    static void compare() throws IOException, InterruptedException {
        double[] ours = Processes.numbers(Processes.java("4g", JenaRuleFileComparison.class, "ours", COPIES));
        double[] jena = Processes.numbers(Processes.java("4g", JenaRuleFileComparison.class, "jena", COPIES));
        if (ours[1] != jena[1]) {
            throw new IllegalStateException("we have " + ours[1] + " triples, but Jena has " + jena[1]);
        }
        MarkdownTables.table("Parajudica's Jena rules", "Copies", "Triples", "rif-jena", "Stock Jena", "Ratio");
        MarkdownTables.row(
                COPIES, (long) ours[1], MarkdownTables.time(ours[0]), MarkdownTables.time(jena[0]), jena[0] / ours[0]);
    }

    /** Takes {@code ours} or {@code jena}, and a number of copies. Prints the seconds and the number of triples. */
    public static void main(String[] arguments) {
        Graph data = data(Integer.parseInt(arguments[1]));
        List<Path> files = RULES.stream().map(name -> file(name + ".rules")).toList();
        Rif.Builder builder = Rif.builder();
        files.forEach(builder::rules);
        Reasoner reasoner = arguments[0].equals("ours")
                ? builder.build().reasoner()
                : new GenericRuleReasoner(files.stream()
                        .flatMap(file -> Rule.rulesFromURL(file.toUri().toString()).stream())
                        .toList());
        Timing.Best<InfGraph> best = Timing.best(() -> Reasoning.prepare(reasoner, data));
        long drawn = best.result().getDeductionsGraph().size();
        Timing.report(best.seconds(), (double) (data.size() + drawn));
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
