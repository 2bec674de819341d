package org.rifjena.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.benchmark.Processes.Usage;

/**
 * Whole processes on rules of many kinds, beside clingo, compiled Soufflé and another build of ours. A script among the
 * shared files writes each workload for all of them.
 */
final class Analyses {
    static final List<String> NAMES =
            List.of("andersen", "nonlinear", "guarded", "strings", "groupby", "antijoin", "win");

    /** The {@code bin/rif} of another checkout, if any. */
    private static final @Nullable String BASELINE = System.getProperty("rif.baseline");

    /** The peers to run, where they are on the {@code PATH}. */
    private static final List<String> PEERS =
            List.of(System.getProperty("rif.peers", "clingo,souffle").split(","));

    /** A command, the file that gets its results, and which lines of that are results. */
    private record Contestant(ProcessBuilder command, Path results, Predicate<String> isResult) {}

    private Analyses() {}

    static void compare(List<String> names) throws IOException, InterruptedException {
        List<String> columns = new ArrayList<>(List.of("Workload", "Results", "rif run"));
        List<String> others = Stream.concat(
                        Stream.ofNullable(BASELINE).map(it -> "baseline"),
                        PEERS.stream().filter(Analyses::isInstalled))
                .toList();
        others.forEach(other -> columns.addAll(List.of(other, "Ratio")));
        MarkdownTables.table("Rules of many kinds: time and peak RSS", columns.toArray(String[]::new));
        Map<String, List<Double>> ratios = new LinkedHashMap<>();
        for (String name : names) {
            compare(name, others, ratios);
        }
        List<Object> means = new ArrayList<>(List.of("geometric mean", "", ""));
        for (String other : others) {
            List<Double> all = ratios.getOrDefault(other, List.of());
            double logs = all.stream().mapToDouble(Math::log).sum();
            means.addAll(List.of("", all.isEmpty() ? "" : Math.exp(logs / all.size())));
        }
        MarkdownTables.row(means.toArray());
    }

    private static void compare(String name, List<String> others, Map<String, List<Double>> ratios)
            throws IOException, InterruptedException {
        Path folder = generate(name);
        Map<String, Contestant> contestants = new LinkedHashMap<>();
        contestants.put("rif", rif(Places.project("bin/rif").toString(), folder, "rif.nt"));
        for (String other : others) {
            if (other.equals("baseline")) {
                contestants.put(other, rif(Objects.requireNonNull(BASELINE), folder, "baseline.nt"));
            } else if (Files.exists(folder.resolve(other.equals("clingo") ? "program.lp" : "program.dl"))) {
                contestants.put(other, other.equals("clingo") ? clingo(folder) : souffle(folder));
            }
        }
        List<Usage> usages = Processes.usagesInTurns(
                contestants.values().stream().map(Contestant::command).toList(),
                contestants.values().stream().map(Contestant::results).toList(),
                Processes.RUNS);
        List<Object> cells = new ArrayList<>(List.of(name, agreedCount(name, contestants), cell(usages.get(0))));
        for (String other : others) {
            int place = List.copyOf(contestants.keySet()).indexOf(other);
            if (place < 0) {
                cells.addAll(List.of("", ""));
            } else {
                double ratio = usages.get(place).seconds() / usages.get(0).seconds();
                ratios.computeIfAbsent(other, it -> new ArrayList<>()).add(ratio);
                cells.addAll(List.of(cell(usages.get(place)), ratio));
            }
        }
        MarkdownTables.row(cells.toArray());
    }

    private static long agreedCount(String name, Map<String, Contestant> contestants) throws IOException {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Map.Entry<String, Contestant> entry : contestants.entrySet()) {
            try (Stream<String> lines = Files.lines(entry.getValue().results())) {
                counts.put(
                        entry.getKey(),
                        lines.filter(entry.getValue().isResult()).count());
            }
            Files.delete(entry.getValue().results());
        }
        if (counts.values().stream().distinct().count() > 1) {
            throw new IllegalStateException(name + ": the numbers of results differ: " + counts);
        }
        return counts.values().iterator().next();
    }

    private static String cell(Usage usage) {
        String memory =
                usage.peakKilobytes() == 0 ? "" : ", " + MarkdownTables.cell(usage.peakKilobytes() >> 10) + " MB";
        return MarkdownTables.time(usage.seconds()) + memory;
    }

    private static boolean isInstalled(String command) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isRegularFile(Path.of(folder, command)));
    }

    /** The folder of a workload. It is kept, as is Soufflé's program, since both take long to make. */
    private static Path generate(String name) throws IOException, InterruptedException {
        Path folder = Places.scratch(name);
        if (!Files.exists(folder.resolve("complete"))) {
            String script = Places.shared("bench/analyses.py").toString();
            prepare("python3", script, name, "0", folder.toString());
            Files.createFile(folder.resolve("complete"));
        }
        return folder;
    }

    private static void prepare(String... command) throws IOException, InterruptedException {
        Processes.inTurns(List.of(new ProcessBuilder(command)), List.of(Places.scratch("prepared.txt")), 1);
    }

    private static Contestant rif(String launcher, Path folder, String results) throws IOException {
        String predicate = Files.readString(folder.resolve("predicate")).strip();
        ProcessBuilder command = new ProcessBuilder(
                launcher, "run", "rules.rifps", "--data", "data.nt", "--only", predicate, "--format", "nt");
        command.environment().remove("JAVA_OPTS");
        return new Contestant(command.directory(folder.toFile()), folder.resolve(results), line -> true);
    }

    /** Grounding alone answers a stratified program, which is any that Soufflé has too. The others need the solver. */
    private static Contestant clingo(Path folder) throws IOException {
        String shown;
        try (Stream<String> lines = Files.lines(folder.resolve("program.lp"))) {
            shown = lines.filter(line -> line.startsWith("#show "))
                    .findFirst()
                    .orElseThrow()
                    .replaceAll("#show |/.*", "");
        }
        ProcessBuilder command = Files.exists(folder.resolve("program.dl"))
                ? new ProcessBuilder("clingo", "--mode=gringo", "--text", "program.lp")
                : new ProcessBuilder("clingo", "-V0", "--out-ifs=\\n", "program.lp");
        return new Contestant(
                command.directory(folder.toFile()), folder.resolve("clingo.txt"), line -> line.startsWith(shown + "("));
    }

    private static Contestant souffle(Path folder) throws IOException, InterruptedException {
        String binary = folder.resolve("compiled").toString();
        String threads = "-j" + Runtime.getRuntime().availableProcessors();
        if (!Files.exists(Path.of(binary))) {
            prepare(
                    "souffle",
                    "-w",
                    threads,
                    "-o",
                    binary,
                    folder.resolve("program.dl").toString());
        }
        return new Contestant(
                new ProcessBuilder(binary, threads).directory(folder.toFile()),
                folder.resolve("result.csv"),
                line -> true);
    }
}
