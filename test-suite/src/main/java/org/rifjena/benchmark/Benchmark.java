package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.benchmark.PeerComparison.WithClingo;
import org.rifjena.benchmark.PeerComparison.WithJena;

/** Runs the parts of the benchmark, and prints their figures as Markdown. */
public final class Benchmark {
    private static final List<String> PARTS = List.of(
            "analyses",
            "ontologies",
            "commits",
            "clingo",
            "jena",
            "royal92",
            "memory",
            "brick",
            "updates",
            "cycles",
            "fuseki",
            "listener",
            "restart",
            "shapes",
            "growth",
            "table",
            "choice",
            "shacl",
            "jena-rules",
            "start");

    private Benchmark() {}

    /** Takes the names of parts and of workloads. Where none is given, all are run. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        JenaSystem.init();
        List<String> words = List.of(arguments);
        List<String> labels = Stream.concat(Stream.of(Workload.values()).map(Workload::label), Analyses.NAMES.stream())
                .toList();
        if (!words.stream().allMatch(word -> PARTS.contains(word) || labels.contains(word))) {
            System.err.println("usage: benchmark [PART]... [WORKLOAD]...\nparts: " + PARTS + "\nworkloads: " + labels);
            System.exit(2);
        }
        List<String> chosen = labels.stream()
                .filter(label -> words.contains(label) || words.stream().noneMatch(labels::contains))
                .toList();
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors");
        for (String part : PARTS) {
            if (words.contains(part) || words.stream().noneMatch(PARTS::contains)) {
                run(part, chosen);
            }
        }
    }

    private static void run(String part, List<String> labels) throws IOException, InterruptedException {
        List<Workload> workloads = Arrays.stream(Workload.values())
                .filter(it -> labels.contains(it.label()))
                .toList();
        switch (part) {
            case "analyses" ->
                Analyses.compare(
                        Analyses.NAMES.stream().filter(labels::contains).toList());
            case "ontologies" -> Ontologies.compare();
            case "commits" -> Processes.show(Processes.java("4g", SmallCommits.class));
            case "clingo" -> clingo(workloads);
            case "jena" -> jena(workloads);
            case "memory" -> Processes.show(Processes.java("4g", Memory.class, workloads.toArray()));
            case "royal92" -> Royal92.compare();
            case "brick" -> Brick.compare();
            case "updates" -> Processes.show(Processes.java("4g", Updates.class));
            case "cycles" -> Cycles.compare();
            case "fuseki" -> Processes.show(Processes.java("10g", Serving.class));
            case "listener" -> Processes.show(Processes.java("4g", Commits.class));
            case "restart" -> Restart.compare();
            case "shapes" -> Processes.show(Processes.java("4g", Shapes.class));
            case "growth" -> Scaling.compare(workloads);
            case "table" -> TableLoading.compare();
            case "choice" -> Choices.compare();
            case "shacl" -> TopBraidComparison.compare();
            case "jena-rules" -> JenaRuleFileComparison.compare();
            case "start" -> StartUp.compare();
            default -> throw new IllegalArgumentException(part);
        }
    }

    private static void clingo(List<Workload> workloads) throws IOException, InterruptedException {
        MarkdownTables.table("Whole process", "Workload", "Triples", "rif run", "clingo", "Ratio", "RIOT alone");
        List<WithClingo> results = new ArrayList<>();
        for (Workload workload : workloads) {
            WithClingo result = PeerComparison.withClingo(workload);
            results.add(result);
            MarkdownTables.row(
                    workload.label(),
                    result.triples(),
                    MarkdownTables.time(result.ours()),
                    MarkdownTables.time(result.clingo()),
                    result.ratio(),
                    MarkdownTables.time(result.floor()));
        }
        double logs = results.stream().mapToDouble(it -> Math.log(it.ratio())).sum();
        MarkdownTables.row("geometric mean", "", "", "", Math.exp(logs / results.size()), "");
        Files.writeString(Places.scratch("performance.svg"), Chart.of(results));
    }

    private static void jena(List<Workload> workloads) throws IOException, InterruptedException {
        MarkdownTables.table(
                "Reasoning alone",
                "Workload",
                "Triples",
                "rif-jena",
                "Stock Jena",
                "Mode",
                "Ratio",
                "Of first runs",
                "Our heap a triple",
                "Jena's");
        for (Workload workload : workloads) {
            jena(workload.label(), PeerComparison.withJena(workload, workload.size()));
        }
        for (Workload workload : workloads) {
            if (workload.isRecursive()) {
                jena(workload.label() + ", a tenth", PeerComparison.withJena(workload, workload.size() / 10));
            }
        }
    }

    private static void jena(String label, WithJena result) {
        String bound = result.mode().isPresent() ? "" : "> ";
        MarkdownTables.row(
                label,
                result.ours().triples(),
                MarkdownTables.time(result.ours().seconds()),
                bound + MarkdownTables.time(result.jena().seconds()),
                result.mode().map(Enum::name).orElse("both stopped"),
                bound
                        + MarkdownTables.cell(
                                result.jena().seconds() / result.ours().seconds()),
                bound
                        + MarkdownTables.cell(
                                result.jena().first() / result.ours().first()),
                Math.round(result.ours().heap()) + " B",
                result.mode().isPresent() ? Math.round(result.jena().heap()) + " B" : "");
    }
}
