package org.rifjena.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole processes under OWL, over ontologies in which many axioms share a property or a class, at two sizes. */
final class Ontologies {
    private static final int SMALL = 10_000;
    private static final int LARGE = 100_000;

    private static final String PROLOGUE = """
            PREFIX : <http://example.org/>
            PREFIX owl: <http://www.w3.org/2002/07/owl#>
            PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
            """;

    /**
     * A kind of axiom, with its data.
     *
     * @param unit is repeated, with a new number for {@code @}. Each time, {@code :x@ a :d@} follows
     */
    private record Kind(String name, String shared, String unit) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "someValuesFrom",
                    "",
                    "[ owl:onProperty :p ; owl:someValuesFrom :c@ ] rdfs:subClassOf :d@ . :x@ :p :y@ . :y@ a :c@ ."),
            new Kind(
                    "allValuesFrom",
                    "",
                    ":c@ rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :d@ ] . :y@ a :c@ ; :p :x@ ."),
            new Kind("hasValue", "", ":d@ owl:equivalentClass [ owl:onProperty :p ; owl:hasValue :v@ ] . :x@ :p :v@ ."),
            new Kind("qualified cardinality", "", """
                    :c@ rdfs:subClassOf [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass :e@ ] .
                    :y@ a :c@ ; :p :x@, :z@ . :x@ a :e@ . :z@ a :e@, :d@ ."""),
            new Kind(
                    "intersection",
                    "",
                    ":d@ owl:equivalentClass [ owl:intersectionOf (:T :U :c@) ] . :x@ a :T, :U, :c@ ."),
            new Kind(
                    "defined class, from a derived schema",
                    ":S rdfs:subClassOf :T . :q rdfs:subPropertyOf :p . :some rdfs:subPropertyOf owl:someValuesFrom .",
                    """
                    [ owl:intersectionOf (:T [ owl:onProperty :p ; :some :c@ ]) ] rdfs:subClassOf :d@ .
                    :b@ rdfs:subClassOf :c@ . :x@ a :S ; :q :y@ . :y@ a :b@ ."""));

    private Ontologies() {}

    static void compare() throws IOException, InterruptedException {
        MarkdownTables.table("Ontologies", "Axioms", MarkdownTables.cell(SMALL), MarkdownTables.cell(LARGE), "Ratio");
        for (Kind kind : KINDS) {
            double small = seconds(kind, SMALL);
            double large = seconds(kind, LARGE);
            MarkdownTables.row(kind.name(), MarkdownTables.time(small), MarkdownTables.time(large), large / small);
        }
    }

    private static double seconds(Kind kind, int count) throws IOException, InterruptedException {
        Stream<String> units =
                IntStream.range(0, count).mapToObj(i -> kind.unit().replace("@", Integer.toString(i)));
        Path data = Files.write(
                Places.scratch("ontology.ttl"),
                Stream.concat(Stream.of(PROLOGUE, kind.shared()), units).toList());
        Path output = Places.scratch("output.nt");
        ProcessBuilder command =
                Processes.rif("4g", "run", "--data", data.toString(), "--profile", "owl-rdf-based", "--format", "nt");
        double seconds = Processes.inTurns(List.of(command), List.of(output), 1)[0];
        try (Stream<String> lines = Files.lines(output)) {
            long found = lines.filter(line -> line.matches(".*/x\\d+> \\S*#type> \\S*/d\\d+> ."))
                    .count();
            if (found != count) {
                throw new IllegalStateException(kind.name() + ": " + found + " conclusions for " + count + " axioms");
            }
        }
        return seconds;
    }
}
