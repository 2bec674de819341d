package org.rifjena.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.sys.JenaSystem;

/** A process that measures changes of one triple, each followed by inference, in a model of a million. */
final class Updates {
    private static final int CHANGES = 2000;
    private static final int CYCLES = 1_000_000;

    private Updates() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        MarkdownTables.table(
                "Changes of one triple", "Workload", "Change", "Median", "99th percentile", "Full run / median");
        for (Workload workload : List.of(Workload.UNIVERSITY, Workload.UNIVERSITY_OWL, Workload.PRICING)) {
            latency(workload);
        }
        churn();
    }

    private static void latency(Workload workload) {
        Graph data = workload.graph(workload.size());
        Reasoner reasoner = workload.ruleSet().reasoner();
        Timing.Best<InfGraph> full = Timing.best(() -> Reasoning.prepare(reasoner, data));
        InfGraph model = full.result();
        int size = model.size();
        List<Triple> chosen = new ArrayList<>(data.find().toList());
        Collections.shuffle(chosen, new Random(5));
        chosen = chosen.subList(0, CHANGES);
        report(workload, "delete", times(model, chosen, model::delete), full.seconds());
        report(workload, "insert", times(model, chosen, model::add), full.seconds());
        if (model.size() != size) {
            throw new IllegalStateException(workload.label() + ": the closure did not come back to its size");
        }
    }

    static double[] times(InfGraph model, List<Triple> triples, Consumer<Triple> change) {
        double[] times = new double[triples.size()];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            change.accept(triples.get(i));
            model.prepare();
            times[i] = Timing.since(start);
        }
        Arrays.sort(times);
        return times;
    }

    private static void report(Workload workload, String change, double[] sorted, double full) {
        double median = sorted[sorted.length / 2];
        MarkdownTables.row(
                workload.label(),
                change,
                MarkdownTables.time(median),
                MarkdownTables.time(sorted[sorted.length * 99 / 100]),
                full / median);
    }

    private static void churn() {
        Workload workload = Workload.UNIVERSITY;
        InfGraph model = Reasoning.prepare(workload.ruleSet().reasoner(), workload.graph(workload.size()));
        int size = model.size();
        cycle(model, 0);
        long before = Timing.liveHeap();
        long start = System.nanoTime();
        for (int i = 1; i <= CYCLES; i++) {
            cycle(model, i);
        }
        double seconds = Timing.since(start);
        MarkdownTables.table("Insert and delete of fresh terms", "Cycles", "Time", "Heap before", "Heap after");
        MarkdownTables.row(
                CYCLES, MarkdownTables.time(seconds), (before >> 20) + " MB", (Timing.liveHeap() >> 20) + " MB");
        if (model.size() != size) {
            throw new IllegalStateException("the closure did not come back to its size");
        }
    }

    private static void cycle(InfGraph model, int number) {
        Triple triple = Triple.create(
                GeneratedNames.individual("visitor" + number),
                GeneratedNames.term("worksFor"),
                GeneratedNames.individual("institute" + number));
        model.add(triple);
        model.prepare();
        model.delete(triple);
        model.prepare();
    }
}
