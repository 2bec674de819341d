package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares a run over ten triples with a process that only has RIOT parse them. */
final class StartUp {
    private static final int ROUNDS = 4;

    private StartUp() {}

    static void compare() throws IOException, InterruptedException {
        Path data = Files.writeString(
                Places.scratch("ten.ttl"),
                IntStream.range(0, 5)
                        .mapToObj(i -> "d:f" + i + " v:husband d:p" + i + " ; v:child d:p" + (i + 1) + " .\n")
                        .collect(Collectors.joining(
                                "",
                                "PREFIX d: <" + Vocabulary.DATA + ">\nPREFIX v: <" + Vocabulary.TERMS + ">\n",
                                "")));
        Path output = Places.scratch("output.nt");
        double ours = Double.POSITIVE_INFINITY;
        double riot = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            Workload workload = Workload.ANCESTORS;
            ours = Math.min(ours, Processes.best(Comparison.run(workload, workload.rules("rifps"), data), output));
            riot = Math.min(riot, Processes.best(Processes.java("512m", Floor.class, data), output));
        }
        Report.table("Ten triples", "rif run", "RIOT parsing", "Ratio");
        Report.row(Report.time(ours), Report.time(riot), ours / riot);
    }
}
