package org.rifjena.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWriter;
import org.rifjena.Rif;
import org.rifjena.RuleSet;

/** Data, and the same rules in RIF, in Jena's syntax and in clingo's. The rules are resources under its name. */
enum Workload {
    ANCESTORS(10, "512m"),
    SAME_GENERATION(400, "1g"),
    UNIVERSITY(200, "1g"),
    UNIVERSITY_OWL(200, "1g"),
    PRICING(330_000, "1g"),
    TRIANGLES(100_000, "1g");

    private final int size;
    private final String heap;

    Workload(int size, String heap) {
        this.size = size;
        this.heap = heap;
    }

    /** The full size, in the generator's own unit. */
    int size() {
        return size;
    }

    boolean isRecursive() {
        return this == ANCESTORS || this == SAME_GENERATION;
    }

    /** The heap that {@code rif run} gets. */
    String heap() {
        return heap;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the rules have variable predicates, so that clingo needs all triples in one relation. */
    boolean isSchemaDriven() {
        return this == UNIVERSITY || this == UNIVERSITY_OWL;
    }

    String profile() {
        return this == UNIVERSITY_OWL ? "owl-rdf-based" : "simple";
    }

    String rules(String extension) {
        String own = Places.resource(label() + "." + extension);
        // We have the whole profile built in. The peers get the part of it that this ontology needs.
        return (this == UNIVERSITY_OWL && !extension.equals("rifps")) ? own + UNIVERSITY.rules(extension) : own;
    }

    RuleSet ruleSet() {
        return Rif.builder().rulesFromString(rules("rifps")).profile(profile()).build();
    }

    void generate(int amount, Consumer<Triple> out) {
        switch (this) {
            case ANCESTORS -> Generators.royals(amount, out);
            case SAME_GENERATION -> Generators.forest(amount, out);
            case UNIVERSITY, UNIVERSITY_OWL -> University.generate(amount, out);
            case PRICING -> Generators.orders(amount, out);
            case TRIANGLES -> Generators.skewedGraph(amount, out);
        }
    }

    /** The data as RIOT loads it, with the sharing of terms that a user's graph would have. */
    Graph graph(int amount) {
        try {
            return RDFParser.source(write(amount, Places.scratch("data.nt"))).toGraph();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the data as N-Triples. */
    Path write(int amount, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            StreamRDF writer = StreamRDFWriter.getWriterStream(out, Lang.NTRIPLES);
            writer.start();
            generate(amount, writer::triple);
            writer.finish();
        }
        return file;
    }
}
