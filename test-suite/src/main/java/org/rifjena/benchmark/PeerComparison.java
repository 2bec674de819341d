package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rifjena.benchmark.Reasoning.Contender;

/** Runs a workload on our engine and on a peer, and fails unless they find the same number of triples. */
final class PeerComparison {
    /** Whole processes, in seconds. */
    record WithClingo(Workload workload, long triples, double ours, double clingo, double floor) {
        double ratio() {
            return clingo / ours;
        }
    }

    /** What {@link Reasoning} prints. */
    record Reasoned(double seconds, long triples, double heap, double first) {
        static Reasoned of(double[] numbers) {
            return new Reasoned(numbers[0], (long) numbers[1], numbers[2], numbers[3]);
        }

        static Reasoned stopped() {
            double cap = (double) Processes.CAP.toSeconds();
            return new Reasoned(cap, 0, Double.NaN, cap);
        }
    }

    /** @param mode Jena's better mode, or nothing if both were stopped */
    record WithJena(Reasoned ours, Optional<Contender> mode, Reasoned jena) {}

    /** Time for a process to start, make its data, repeat a short run and count. It is not held against Jena. */
    private static final int SET_UP_SECONDS = 20;

    private PeerComparison() {}

    static WithClingo withClingo(Workload workload) throws IOException, InterruptedException {
        Path data = workload.write(workload.size(), Places.scratch("data.nt"));
        Path output = Places.scratch("output.nt");
        Path theirOutput = Places.scratch("output.lp");
        ProcessBuilder clingo = Clingo.command(workload, workload.size(), Places.scratch("data.lp"));
        double[] times = Processes.inTurns(
                List.of(run(workload, workload.heap(), data), clingo), List.of(output, theirOutput), Processes.RUNS);
        double[] floor = Processes.numbers(Processes.java("6g", Floor.class, data, output));
        agree(workload, (long) floor[1], Clingo.count(theirOutput), "clingo");
        Files.delete(output);
        Files.delete(theirOutput);
        return new WithClingo(workload, (long) floor[1], times[0], times[1], floor[0]);
    }

    static ProcessBuilder run(Workload workload, String heap, Path data) throws IOException {
        String file = Files.writeString(Places.scratch("rules.rifps"), workload.rules("rifps"))
                .toString();
        return Processes.rif(
                heap, "run", file, "--data", data.toString(), "--profile", workload.profile(), "--format", "nt");
    }

    /** Our runs are short enough for one burst of load to slow them all, so they are made around each of Jena's. */
    static WithJena withJena(Workload workload, int size) throws IOException, InterruptedException {
        ProcessBuilder ourProcess = reasoning(Contender.OURS, workload, size);
        List<Reasoned> ours = new ArrayList<>(List.of(Reasoned.of(Processes.numbers(ourProcess))));
        Optional<Contender> better = Optional.empty();
        Reasoned best = Reasoned.stopped();
        for (Contender mode : new Contender[] {Contender.FORWARD, Contender.RETE}) {
            // A mode that is still running after the best time so far cannot be the better one.
            Duration limit = Duration.ofSeconds((long) best.seconds() + SET_UP_SECONDS);
            Optional<Reasoned> jena =
                    Processes.numbers(reasoning(mode, workload, size), limit).map(Reasoned::of);
            if (jena.isPresent()) {
                agree(workload, ours.get(0).triples(), jena.get().triples(), "Jena's " + mode);
                if (better.isEmpty() || jena.get().seconds() < best.seconds()) {
                    better = Optional.of(mode);
                    best = jena.get();
                }
            }
            ours.add(Reasoned.of(Processes.numbers(ourProcess)));
        }
        ours.sort(Comparator.comparingDouble(Reasoned::seconds));
        return new WithJena(ours.get(ours.size() / 2), better, best);
    }

    private static ProcessBuilder reasoning(Contender contender, Workload workload, int size) {
        return Processes.java("8g", Reasoning.class, contender, workload, size);
    }

    private static void agree(Workload workload, long ours, long theirs, String peer) {
        if (ours != theirs) {
            throw new IllegalStateException(
                    workload.label() + ": we have " + ours + " triples, but " + peer + " has " + theirs);
        }
    }
}
