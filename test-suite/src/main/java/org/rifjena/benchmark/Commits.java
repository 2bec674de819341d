package org.rifjena.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.system.Txn;
import org.rifjena.DatasetChange;
import org.rifjena.RifDataset;

/** A process that measures commits of one triple to a dataset in memory, where no disk hides what a listener costs. */
final class Commits {
    private static final int UNIVERSITIES = 20;
    private static final int TRIPLES = 2000;
    private static final int ROUNDS = 12;

    private Commits() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        MarkdownTables.table("Commits of one triple", "Workload", "Nobody listening", "With a listener", "Ratio");
        for (Workload workload : List.of(Workload.UNIVERSITY, Workload.UNIVERSITY_OWL)) {
            DatasetGraph base = DatasetGraphFactory.createTxnMem();
            Txn.executeWrite(base, () -> workload.generate(UNIVERSITIES, base.getDefaultGraph()::add));
            List<Triple> triples = new ArrayList<>();
            workload.generate(UNIVERSITIES, triples::add);
            Collections.shuffle(triples, new Random(5));
            compare(workload.label(), workload.ruleSet().open(base), triples.subList(0, TRIPLES));
        }
    }

    private static void compare(String label, RifDataset dataset, List<Triple> triples) {
        AtomicLong heard = new AtomicLong();
        Consumer<DatasetChange> listener = change -> heard.incrementAndGet();
        double alone = Double.POSITIVE_INFINITY;
        double watched = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            alone = Math.min(alone, median(dataset, triples));
            dataset.addListener(listener);
            watched = Math.min(watched, median(dataset, triples));
            dataset.removeListener(listener);
        }
        if (heard.get() == 0) {
            throw new IllegalStateException("the listener heard nothing");
        }
        MarkdownTables.row(label, MarkdownTables.time(alone), MarkdownTables.time(watched), watched / alone);
    }

    /** Each triple is deleted and put back. */
    private static double median(DatasetGraph dataset, List<Triple> triples) {
        Graph graph = dataset.getDefaultGraph();
        double[] times = new double[triples.size()];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            graph.delete(triples.get(i));
            graph.add(triples.get(i));
            times[i] = Timing.since(start) / 2;
        }
        Arrays.sort(times);
        return times[times.length / 2];
    }
}
