package org.rifjena.benchmark;

import static org.rifjena.benchmark.GeneratedNames.individual;
import static org.rifjena.benchmark.GeneratedNames.term;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.Rif;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.model.Namespaces;

/** Measures cycles through aggregates and negation, and programs with very many negations. */
final class Cycles {
    private static final int MILLION = Integer.getInteger("rif.million", 1_000_000);
    private static final int CHANGES = 100;
    private static final int RULES = 10_000;
    private static final String PATHS = """
            t:reach(d:n0 0)
            Forall ?e ?x ?y ?d ?n (t:reach(?y External(func:numeric-add(?d ?n))) :-
              And(?x[t:distance -> ?d] ?e[t:from -> ?x t:to -> ?y t:length -> ?n]))
            Forall ?x ?least (?x[t:distance -> ?least] :- ?least = Min{?d [?x] | t:reach(?x ?d)})
            """;
    private static final String GAME = "Forall ?x ?y (?x # t:Won :- And(?x[t:move -> ?y] Naf ?y # t:Won))";

    private Cycles() {}

    static void compare() throws IOException, InterruptedException {
        Path data = Places.scratch("roads.nt");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(data))) {
            RDFDataMgr.writeTriples(out, roads().iterator());
        }
        List<ProcessBuilder> commands = new ArrayList<>();
        for (String rules : List.of(PATHS, "")) {
            Path file = Files.writeString(Places.scratch("paths" + commands.size() + ".rifps"), document(rules));
            commands.add(Processes.rif("4g", "run", file.toString(), "--data", data.toString(), "--format", "nt"));
        }
        double[] times = Processes.inTurns(commands, List.of(Places.scratch("paths.nt"), Places.scratch("none.nt")), 2);
        MarkdownTables.table("Shortest paths, whole process", "Edges", "With the rules", "With none", "Ratio");
        MarkdownTables.row(MILLION, MarkdownTables.time(times[0]), MarkdownTables.time(times[1]), times[0] / times[1]);
        for (String workload : List.of("paths", "game", "negations", "strata")) {
            Processes.show(Processes.java("4g", Cycles.class, workload));
        }
    }

    /** Takes the name of a workload, and times changes to it. */
    public static void main(String[] arguments) {
        JenaSystem.init();
        switch (arguments[0]) {
            case "paths" -> {
                MarkdownTables.table(
                        "One change", "Workload", "Full run", "Delete", "Insert", "Slowest tenth", "Full run / median");
                change("shortest paths", PATHS, roads());
            }
            case "game" -> change("a game with draws", GAME, moves());
            case "negations" -> change("10,000 rules with Naf", negations(i -> "t:B" + i), members(RULES));
            default -> change("10,000 strata", negations(i -> "t:C" + (i + 1)), members(RULES));
        }
    }

    private static String document(String rules) {
        return "Document(Prefix(t <" + GeneratedNames.TERMS + ">) Prefix(d <" + GeneratedNames.DATA + ">) Prefix(func <"
                + Namespaces.FUNC + ">) Group(" + rules + "))";
    }

    /** Five edges from each vertex, to any others. */
    private static List<Triple> roads() {
        Random random = new Random(1);
        List<Triple> triples = new ArrayList<>();
        Node[] towns = IntStream.range(0, MILLION / 5)
                .mapToObj(i -> individual("n" + i))
                .toArray(Node[]::new);
        Node[] lengths =
                IntStream.rangeClosed(1, 1000).mapToObj(GeneratedNames::integer).toArray(Node[]::new);
        List<Node> slots = List.of(term("from"), term("to"), term("length"));
        for (int i = 0; i < MILLION; i++) {
            Node edge = individual("e" + i);
            triples.add(Triple.create(edge, slots.get(0), towns[i / 5]));
            triples.add(Triple.create(edge, slots.get(1), towns[random.nextInt(towns.length)]));
            triples.add(Triple.create(edge, slots.get(2), lengths[random.nextInt(lengths.length)]));
        }
        return triples;
    }

    /** A tenth of the positions have no move, and the rest two or three, to any others. That leaves many drawn. */
    private static List<Triple> moves() {
        Random random = new Random(1);
        Node[] positions =
                IntStream.range(0, MILLION).mapToObj(i -> individual("n" + i)).toArray(Node[]::new);
        Node move = term("move");
        List<Triple> triples = new ArrayList<>();
        for (Node position : positions) {
            for (int i = random.nextInt(10) == 0 ? 0 : 2 + random.nextInt(2); i > 0; i--) {
                triples.add(Triple.create(position, move, positions[random.nextInt(MILLION)]));
            }
        }
        return triples;
    }

    private static String negations(IntFunction<String> negated) {
        return IntStream.range(0, RULES)
                .mapToObj(i ->
                        "Forall ?x (?x # t:C" + i + " :- And(?x # t:A" + i + " Naf ?x # " + negated.apply(i) + "))\n")
                .collect(Collectors.joining());
    }

    /** Each individual is in two neighbouring classes. */
    private static List<Triple> members(int classes) {
        return IntStream.range(0, 10 * classes)
                .mapToObj(i ->
                        Triple.create(individual("n" + (i + 5) / 10 + "_" + i % 5), RDF.Nodes.type, term("A" + i / 10)))
                .toList();
    }

    private static void change(String label, String rules, List<Triple> triples) {
        Graph data = GraphMemFactory.createDefaultGraph();
        triples.forEach(data::add);
        Reasoner reasoner =
                Rif.builder().rulesFromString(document(rules)).build().reasoner();
        long start = System.nanoTime();
        InfGraph model = Reasoning.prepare(reasoner, data);
        double full = Timing.since(start);
        int size = model.size();
        if (rules.equals(GAME)
                && Rif.warnings(ModelFactory.createInfModel(model)).stream()
                        .noneMatch(it -> it.code() == NegationCode.UNDEFINED_FACTS)) {
            throw new IllegalStateException("the game has no draw");
        }
        List<Triple> chosen = new Random(5)
                .ints(0, triples.size())
                .distinct()
                .limit(CHANGES)
                .mapToObj(triples::get)
                .toList();
        double[] deletes = Updates.times(model, chosen, model::delete);
        double[] inserts = Updates.times(model, chosen, model::add);
        if (model.size() != size) {
            throw new IllegalStateException(label + ": the closure did not come back to its size");
        }
        int median = CHANGES / 2;
        int tenth = CHANGES * 9 / 10;
        MarkdownTables.row(
                label,
                MarkdownTables.time(full),
                MarkdownTables.time(deletes[median]),
                MarkdownTables.time(inserts[median]),
                MarkdownTables.time(Math.max(deletes[tenth], inserts[tenth])),
                full / Math.max(deletes[median], inserts[median]));
    }
}
