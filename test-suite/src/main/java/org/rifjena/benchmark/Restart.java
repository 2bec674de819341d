package org.rifjena.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.RifDataset;

/** Starts over a TDB2 store of ten million triples, with and without a checkpoint, each in a process of its own. */
final class Restart {
    private static final int UNIVERSITIES = 2020;
    private static final String HEAP = "4g";

    private Restart() {}

    static void compare() throws IOException, InterruptedException {
        Path store = Places.scratch("restart");
        Path loaded = Places.scratch("restart-triples.txt");
        // It takes minutes to load, and is only read.
        if (!Files.exists(loaded)) {
            Processes.show(Processes.java(HEAP, Restart.class, store));
        }
        MarkdownTables.table(
                "Restart over TDB2",
                "Workload",
                "Stored triples",
                "Afresh",
                "From a checkpoint",
                "Ratio",
                "Writing it",
                "Its size");
        Path checkpoints = store.resolve("conclusions");
        for (Workload workload : List.of(Workload.UNIVERSITY, Workload.UNIVERSITY_OWL)) {
            FileUtils.deleteDirectory(checkpoints.toFile());
            double[] afresh = Processes.numbers(Processes.java(HEAP, Restart.class, store, workload));
            double[] again = Processes.numbers(Processes.java(HEAP, Restart.class, store, workload));
            if (afresh[2] != again[2] || afresh[3] != again[3]) {
                throw new IllegalStateException(workload.label() + ": the two starts give different conclusions");
            }
            MarkdownTables.row(
                    workload.label(),
                    Long.parseLong(Files.readString(loaded)),
                    MarkdownTables.time(afresh[0]),
                    MarkdownTables.time(again[0]),
                    afresh[0] / again[0],
                    MarkdownTables.time(afresh[1]),
                    (FileUtils.sizeOfDirectory(checkpoints.toFile()) >> 20) + " MB");
        }
    }

    /** Takes a folder, and loads it; or with a workload, reports the time from the start of Java to an open dataset. */
    public static void main(String[] arguments) throws IOException {
        JenaSystem.init();
        if (arguments.length == 1) {
            FileUtils.deleteDirectory(Path.of(arguments[0]).toFile());
            long triples = Serving.load(DatabaseMgr.connectDatasetGraph(arguments[0]), UNIVERSITIES);
            Files.writeString(Places.scratch("restart-triples.txt"), Long.toString(triples));
            return;
        }
        RifDataset dataset =
                Workload.valueOf(arguments[1]).ruleSet().open(DatabaseMgr.connectDatasetGraph(arguments[0]));
        double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
        long people = Txn.calculateRead(
                dataset,
                () -> Iter.count(dataset.getGraph(NodeFactory.createURI("urn:rif-jena:inferred"))
                        .find(Node.ANY, RDF.Nodes.type, GeneratedNames.term("Person"))));
        long stop = System.nanoTime();
        dataset.close();
        Timing.report(seconds, Timing.since(stop), (double) dataset.derivedFacts(), (double) people);
    }
}
