package org.rifjena.benchmark;

import org.apache.jena.sys.JenaSystem;

/** A process that measures the engine's memory. */
final class Memory {
    private Memory() {}

    public static void main(String[] workloads) {
        JenaSystem.init();
        MarkdownTables.table("Memory a stored fact", "Workload", "Facts", "Tables and indexes", "With terms");
        for (String name : workloads) {
            measure(Workload.valueOf(name));
        }
    }

    private static void measure(Workload workload) {
        long before = Timing.liveHeap();
        Materialised result = Materialised.of(workload, workload.size());
        long heap = Timing.liveHeap() - before;
        MarkdownTables.row(
                workload.label(),
                result.triples(),
                MarkdownTables.cell((double) result.engine().tableBytes() / result.triples()) + " B",
                MarkdownTables.cell((double) heap / result.triples()) + " B");
    }
}
