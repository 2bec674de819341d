package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs and times processes, so that no measurement inherits the heap or the compiled code of another. */
final class Processes {
    /** When a peer is stopped. Its time is then a lower bound. */
    static final Duration CAP = Duration.ofSeconds(Integer.getInteger("rif.cap", 60));

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    static final int RUNS = Integer.getInteger("rif.runs", 3);
    private static final double ENOUGH_SECONDS = 25;

    private static final long MILLISECONDS_A_LOOK = 20;

    /** Beside 0, how clingo says that it has found a model. */
    private static final Set<Integer> GOOD_STATUSES = Set.of(0, 10, 30);

    /** @param peakKilobytes the most resident memory, or 0 where the system does not tell */
    record Usage(double seconds, long peakKilobytes) {}

    private Processes() {}

    /** The least time in seconds of a few runs, whose standard output goes to a file. */
    static double best(ProcessBuilder command, Path output) throws IOException, InterruptedException {
        return inTurns(List.of(command), List.of(output), RUNS)[0];
    }

    /**
     * The least times of some commands, which take turns so that all meet the same load on the machine. One that has had
     * its share of time sits the later rounds out.
     */
    static double[] inTurns(List<ProcessBuilder> commands, List<Path> outputs, int rounds)
            throws IOException, InterruptedException {
        return usagesInTurns(commands, outputs, rounds).stream()
                .mapToDouble(Usage::seconds)
                .toArray();
    }

    /** The same, with the memory of each one's quickest run. */
    static List<Usage> usagesInTurns(List<ProcessBuilder> commands, List<Path> outputs, int rounds)
            throws IOException, InterruptedException {
        Usage[] best = new Usage[commands.size()];
        double[] total = new double[best.length];
        Arrays.fill(best, new Usage(Double.POSITIVE_INFINITY, 0));
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < best.length; i++) {
                if (total[i] < ENOUGH_SECONDS) {
                    Usage usage =
                            time(commands.get(i), outputs.get(i), PATIENCE).orElseThrow();
                    best[i] = usage.seconds() < best[i].seconds() ? usage : best[i];
                    total[i] += usage.seconds();
                }
            }
        }
        return List.of(best);
    }

    static ProcessBuilder rif(String heap, String... arguments) {
        List<String> command = new ArrayList<>(List.of(Places.project("bin/rif").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_OPTS", "-Xmx" + heap);
        return builder;
    }

    static ProcessBuilder java(String heap, Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseParallelGC",
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        System.getProperties().forEach((name, value) -> {
            if (name.toString().startsWith("rif.")) {
                command.add(1, "-D" + name + "=" + value);
            }
        });
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    /** Runs a process that prints its own report. */
    static void show(ProcessBuilder command) throws IOException, InterruptedException {
        if (command.inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException(command.command() + " failed");
        }
    }

    /** The numbers that a process prints. */
    static double[] numbers(ProcessBuilder command) throws IOException, InterruptedException {
        return numbers(command, PATIENCE).orElseThrow();
    }

    /** The same, or nothing if it had to be stopped. */
    static Optional<double[]> numbers(ProcessBuilder command, Duration limit) throws IOException, InterruptedException {
        Path output = Places.scratch("numbers.txt");
        return time(command, output, limit).isEmpty()
                ? Optional.empty()
                : Optional.of(Files.readAllLines(output).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    private static Optional<Usage> time(ProcessBuilder command, Path output, Duration limit)
            throws IOException, InterruptedException {
        Path errors = Places.scratch("errors.txt");
        if (Files.isRegularFile(output)) {
            Files.delete(output);
        }
        long start = System.nanoTime();
        Process process = command.redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        long peak = 0;
        while (!process.waitFor(MILLISECONDS_A_LOOK, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakKilobytes(process));
            if (System.nanoTime() - start > limit.toNanos()) {
                process.destroyForcibly().waitFor();
                return Optional.empty();
            }
        }
        double seconds = Timing.since(start);
        if (!GOOD_STATUSES.contains(process.exitValue())) {
            throw new IllegalStateException(command.command() + " failed:\n" + Files.readString(errors));
        }
        return Optional.of(new Usage(seconds, peak));
    }

    /** What Linux has recorded so far. Elsewhere, and once the process has ended, it is 0. */
    private static long peakKilobytes(Process process) {
        try {
            String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
            int at = status.indexOf("VmHWM:");
            return at < 0
                    ? 0
                    : Long.parseLong(status.substring(at + "VmHWM:".length(), status.indexOf("kB", at))
                            .strip());
        } catch (IOException unknown) {
            return 0;
        }
    }
}
