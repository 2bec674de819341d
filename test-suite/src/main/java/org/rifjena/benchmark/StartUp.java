package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rifjena.cli.Main;

/** Compares a run over ten triples with a process that only has RIOT parse them. */
final class StartUp {
    private static final int ROUNDS = 12;

    private StartUp() {}

    static void compare() throws IOException, InterruptedException {
        Path data = Files.writeString(
                Places.scratch("ten.ttl"),
                IntStream.range(0, 5)
                        .mapToObj(i -> "d:f" + i + " v:husband d:p" + i + " ; v:child d:p" + (i + 1) + " .\n")
                        .collect(Collectors.joining(
                                "",
                                "PREFIX d: <" + GeneratedNames.DATA + ">\nPREFIX v: <" + GeneratedNames.TERMS + ">\n",
                                "")));
        Path output = Places.scratch("output.nt");
        Workload workload = Workload.ANCESTORS;
        ProcessBuilder script = PeerComparison.run(workload, workload.heap(), data);
        // Only the script has an archive of classes, which RIOT lacks too.
        ProcessBuilder jar = Processes.java(
                "512m", Main.class, script.command().stream().skip(1).toArray());
        List<ProcessBuilder> commands = List.of(script, jar, Processes.java("512m", Floor.class, data));
        double[] best = Processes.inTurns(commands, Collections.nCopies(commands.size(), output), ROUNDS);
        MarkdownTables.table("Ten triples", "Command", "Time", "RIOT parsing", "Ratio");
        MarkdownTables.row(
                "bin/rif run", MarkdownTables.time(best[0]), MarkdownTables.time(best[2]), best[0] / best[2]);
        MarkdownTables.row(
                "the jar alone", MarkdownTables.time(best[1]), MarkdownTables.time(best[2]), best[1] / best[2]);
    }
}
