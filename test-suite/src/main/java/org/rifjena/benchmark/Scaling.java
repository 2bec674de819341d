package org.rifjena.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.sys.JenaSystem;

/** Measures how time grows with ten times the input, up to 100 million triples. */
final class Scaling {
    private static final String HEAP = "12g";
    private static final int FEWEST_COPIES = 3;

    private Scaling() {}

    static void compare(List<Workload> workloads) throws IOException, InterruptedException {
        MarkdownTables.table(
                "Growth", "Workload", "Triples", "rif run", "Against a tenth", "Inference alone", "Against a tenth");
        for (Workload workload : workloads) {
            if (workload == Workload.ANCESTORS) {
                measure(workload, FEWEST_COPIES, 3);
            } else if (workload != Workload.TRIANGLES) {
                // Ten times the edges have far more than ten times the triangles.
                measure(workload, workload.size(), 2);
            }
        }
    }

    private static void measure(Workload workload, int smallest, int steps) throws IOException, InterruptedException {
        double[] previous = {};
        for (int step = 0, size = smallest; step < steps; step++, size *= 10) {
            Path data = workload.write(size, Places.scratch("data.nt"));
            double whole = Processes.best(
                    PeerComparison.run(workload, HEAP, data),
                    Redirect.DISCARD.file().toPath());
            Files.delete(data);
            double[] numbers = Processes.numbers(Processes.java(HEAP, Scaling.class, workload, size));
            double alone = numbers[0];
            MarkdownTables.row(
                    workload.label(),
                    (long) numbers[1],
                    MarkdownTables.time(whole),
                    step == 0 ? "" : whole / previous[0],
                    MarkdownTables.time(alone),
                    step == 0 ? "" : alone / previous[1]);
            previous = new double[] {whole, alone};
        }
    }

    /** Takes a workload and a size. Prints the least seconds of inference in some runs, and the number of stored facts. */
    public static void main(String[] arguments) {
        JenaSystem.init();
        double seconds = Double.POSITIVE_INFINITY;
        long triples = 0;
        for (int run = 0; run < Processes.RUNS; run++) {
            Timing.liveHeap();
            Materialised result = Materialised.of(Workload.valueOf(arguments[0]), Integer.parseInt(arguments[1]));
            seconds = Math.min(seconds, result.seconds());
            triples = result.triples();
        }
        Timing.report(seconds, (double) triples);
    }
}
