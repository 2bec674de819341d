package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;

/** Runs and times processes, so that no measurement inherits the heap or the compiled code of another. */
final class Processes {
    /** When a peer is stopped. Its time is then a lower bound. */
    static final Duration CAP = Duration.ofSeconds(Integer.getInteger("rif.cap", 60));

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    static final int RUNS = 3;
    private static final double ENOUGH_SECONDS = 25;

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
        double[] best = new double[commands.size()];
        double[] total = new double[best.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < best.length; i++) {
                if (total[i] < ENOUGH_SECONDS) {
                    double seconds =
                            time(commands.get(i), outputs.get(i), PATIENCE).orElseThrow();
                    best[i] = Math.min(best[i], seconds);
                    total[i] += seconds;
                }
            }
        }
        return best;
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

    private static OptionalDouble time(ProcessBuilder command, Path output, Duration limit)
            throws IOException, InterruptedException {
        Path errors = Places.scratch("errors.txt");
        if (Files.isRegularFile(output)) {
            Files.delete(output);
        }
        long start = System.nanoTime();
        Process process = command.redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
            process.destroyForcibly().waitFor();
            return OptionalDouble.empty();
        }
        double seconds = Timing.since(start);
        if (process.exitValue() != 0) {
            throw new IllegalStateException(command.command() + " failed:\n" + Files.readString(errors));
        }
        return OptionalDouble.of(seconds);
    }
}
