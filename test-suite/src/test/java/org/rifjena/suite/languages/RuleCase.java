package org.rifjena.suite.languages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.riot.RDFParser;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.testing.Shared;

/** A row of one of the indexes of public rule sets, with the triples that another engine drew. */
record RuleCase(String name, List<Path> rules, List<Path> data, Path expected) {
    /** The rows that have results. */
    static Stream<RuleCase> of(String language) throws IOException {
        Path folder = Shared.path("rules/" + language);
        Function<String, List<Path>> files = cell -> Stream.of(cell.split(","))
                .filter(name -> !name.equals("-"))
                .map(folder::resolve)
                .toList();
        return Files.readAllLines(folder.resolve("index.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .filter(cells -> !cells[3].equals("-"))
                .map(cells ->
                        new RuleCase(cells[0], files.apply(cells[1]), files.apply(cells[2]), folder.resolve(cells[3])));
    }

    RuleSet load() {
        Rif.Builder builder = Rif.builder();
        rules.forEach(builder::rules);
        return builder.build();
    }

    Graph conclusions(RuleSet loaded) {
        Graph conclusions = GraphMemFactory.createDefaultGraphSameTerm();
        loaded.batch(data.stream().map(Input::of).toList(), message -> {})
                .infer()
                .triples()
                .forEachRemaining(conclusions::add);
        return conclusions;
    }

    static Graph read(List<Path> files) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        files.forEach(file ->
                RDFParser.source(file.toUri().toString()).checking(false).parse(graph));
        return graph;
    }

    @Override
    public String toString() {
        return name;
    }
}
