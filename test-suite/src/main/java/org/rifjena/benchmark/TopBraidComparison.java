package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.Rif;
import org.topbraid.shacl.rules.RuleUtil;

/** Brick's SHACL rules over copies of Soda Hall, beside TopBraid's engine repeated until it adds nothing. */
final class TopBraidComparison {
    private static final List<Integer> COPIES = List.of(1, 4);
    private static final String BUILDING = "https://brickschema.org/schema/1.0.2/building_example#";

    private TopBraidComparison() {}

    static void compare() throws IOException, InterruptedException {
        MarkdownTables.table(
                "Brick's SHACL rules",
                "Buildings",
                "Conclusions",
                "Loading our rules",
                "rif-jena",
                "TopBraid",
                "Ratio",
                "Of first runs");
        for (int copies : COPIES) {
            compare(copies);
        }
    }

    private static void compare(int copies) throws IOException, InterruptedException {
        double[] ours = Processes.numbers(Processes.java("4g", TopBraidComparison.class, "ours", copies));
        double[] peer = Processes.numbers(Processes.java("4g", TopBraidComparison.class, "topbraid", copies));
        if (ours[1] != peer[1]) {
            throw new IllegalStateException("we conclude " + ours[1] + " triples, and TopBraid " + peer[1]);
        }
        MarkdownTables.row(
                copies,
                (long) ours[1],
                MarkdownTables.time(ours[3]),
                MarkdownTables.time(ours[0]),
                MarkdownTables.time(peer[0]),
                peer[0] / ours[0],
                peer[2] / ours[2]);
    }

    /**
     * Takes {@code ours} or {@code topbraid}, and the number of copies. Prints the seconds, the conclusions, and the
     * seconds of the first run and of loading.
     */
    public static void main(String[] arguments) {
        JenaSystem.init();
        Path brick = Places.shared("rules/shacl-af/brick/Brick-1.4.3.ttl.gz");
        Graph data = buildings(Integer.parseInt(arguments[1]));
        long start = System.nanoTime();
        if (arguments[0].equals("ours")) {
            Reasoner reasoner = Rif.load(brick).reasoner();
            double loading = Timing.since(start);
            Timing.Best<InfGraph> best = Timing.best(() -> Reasoning.prepare(reasoner, data));
            Timing.report(
                    best.seconds(),
                    (double) best.result().getDeductionsGraph().stream().count(),
                    best.first(),
                    loading);
        } else {
            Model shapes = RDFDataMgr.loadModel(brick.toString());
            double loading = Timing.since(start);
            Timing.Best<Long> best = Timing.best(() -> repeated(shapes, data));
            Timing.report(best.seconds(), (double) best.result(), best.first(), loading);
        }
    }

    private static Graph buildings(int copies) {
        Graph one = RDFParser.source(Places.shared("rules/shacl-af/brick/soda_brick.ttl"))
                .toGraph();
        Graph all = GraphMemFactory.createDefaultGraph();
        for (int copy = 0; copy < copies; copy++) {
            String suffix = "-" + copy;
            UnaryOperator<Node> own = node -> node.isURI() && node.getURI().startsWith(BUILDING)
                    ? NodeFactory.createURI(node.getURI() + suffix)
                    : node;
            one.find()
                    .forEach(triple -> all.add(
                            own.apply(triple.getSubject()), triple.getPredicate(), own.apply(triple.getObject())));
        }
        return all;
    }

    private static long repeated(Model shapes, Graph data) {
        Model all = ModelFactory.createDefaultModel().add(shapes).add(ModelFactory.createModelForGraph(data));
        long given = all.size();
        for (long before = -1; before < all.size(); ) {
            before = all.size();
            all.add(RuleUtil.executeRules(all, shapes, null, null));
        }
        return all.size() - given;
    }
}
