package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.sys.JenaSystem;

/** A process that measures how time grows with the number of copies of royal92, up to 100 million triples. */
final class Growth {
    private static final int[] COPIES = {3, 30, 300};
    private static final int[] COPIES_WRITTEN = {3, 30};

    private Growth() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        JenaSystem.init();
        Workload workload = Workload.ANCESTORS;
        Report.table("Growth", "Measure", "Copies of royal92", "Time", "Against a tenth");
        double previous = Double.NaN;
        for (int copies : COPIES_WRITTEN) {
            Path data = workload.write(copies, Places.scratch("data.nt"));
            Path output = Places.scratch("output.nt");
            double seconds = Processes.best(Comparison.run(workload, workload.rules("rifps"), data), output);
            Files.delete(output);
            Report.row("rif run", copies, Report.time(seconds), Double.isNaN(previous) ? "" : seconds / previous);
            previous = seconds;
        }
        previous = Double.NaN;
        for (int copies : COPIES) {
            double seconds = Double.POSITIVE_INFINITY;
            long triples = 0;
            for (int run = 0; run < 3; run++) {
                Timing.liveHeap();
                Materialised result = Materialised.of(workload, copies);
                seconds = Math.min(seconds, result.seconds());
                triples = result.triples();
            }
            Report.row(
                    "inference, " + Report.cell(triples) + " triples",
                    copies,
                    Report.time(seconds),
                    Double.isNaN(previous) ? "" : seconds / previous);
            previous = seconds;
        }
    }
}
