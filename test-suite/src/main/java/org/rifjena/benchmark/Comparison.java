package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.rifjena.benchmark.Reasoning.Contender;

/** Runs a workload on our engine and on a peer, and fails unless they find the same number of triples. */
final class Comparison {
    /** Whole processes, in seconds. */
    record WithClingo(Workload workload, long triples, double ours, double clingo, double floor) {
        double ratio() {
            return clingo / ours;
        }
    }

    /**
     * Reasoning alone, in seconds, and heap in bytes a triple.
     *
     * @param mode Jena's better mode, or nothing if both were stopped
     */
    record WithJena(
            long triples, double ours, double ourHeap, Optional<Contender> mode, double jena, double jenaHeap) {}

    /** Time for a process to start, make its data, repeat a short run and count. It is not held against Jena. */
    private static final int SET_UP_SECONDS = 20;

    private Comparison() {}

    static WithClingo withClingo(Workload workload) throws IOException, InterruptedException {
        Path data = workload.write(workload.size(), Places.scratch("data.nt"));
        Path output = Places.scratch("output.nt");
        double ours = Processes.best(run(workload, workload.rules("rifps"), data), output);
        double[] floor = Processes.numbers(Processes.java("6g", Floor.class, data, output));
        double clingo = Processes.best(Clingo.command(workload, workload.size(), Places.scratch("data.lp")), output);
        agree(workload, (long) floor[1], Clingo.count(output), "clingo");
        Files.delete(output);
        return new WithClingo(workload, (long) floor[1], ours, clingo, floor[0]);
    }

    static ProcessBuilder run(Workload workload, String rules, Path data) throws IOException {
        String file = Files.writeString(Places.scratch("rules.rifps"), rules).toString();
        return Processes.rif(
                workload.heap(),
                "run",
                file,
                "--data",
                data.toString(),
                "--profile",
                workload.profile(),
                "--format",
                "nt");
    }

    static WithJena withJena(Workload workload) throws IOException, InterruptedException {
        double[] ours = Processes.numbers(reasoning(Contender.OURS, workload));
        WithJena result = new WithJena(
                (long) ours[1], ours[0], ours[2], Optional.empty(), (double) Processes.CAP.toSeconds(), Double.NaN);
        for (Contender mode : new Contender[] {Contender.FORWARD, Contender.RETE}) {
            // A mode that is still running after the best time so far cannot be the better one.
            Duration limit = Duration.ofSeconds((long) result.jena() + SET_UP_SECONDS);
            Optional<double[]> jena = Processes.numbers(reasoning(mode, workload), limit);
            if (jena.isPresent()) {
                agree(workload, result.triples(), (long) jena.get()[1], "Jena's " + mode);
                if (result.mode().isEmpty() || jena.get()[0] < result.jena()) {
                    result = new WithJena(
                            result.triples(), ours[0], ours[2], Optional.of(mode), jena.get()[0], jena.get()[2]);
                }
            }
        }
        return result;
    }

    private static ProcessBuilder reasoning(Contender contender, Workload workload) {
        return Processes.java("8g", Reasoning.class, contender, workload, workload.sizeForJena());
    }

    private static void agree(Workload workload, long ours, long theirs, String peer) {
        if (ours != theirs) {
            throw new IllegalStateException(
                    workload.label() + ": we have " + ours + " triples, but " + peer + " has " + theirs);
        }
    }
}
