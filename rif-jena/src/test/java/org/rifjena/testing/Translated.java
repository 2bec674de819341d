package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.util.IsoMatcher;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Namespaces;

/** Rules in any language over some Turtle. Both may use the prefixes {@code :}, rdf, rdfs, owl, xsd and sh. */
public record Translated(List<String> files, String data) {
    public static final Map<String, String> PREFIXES = Map.of(
            "", "http://example.org/",
            "rdf", Namespaces.RDF,
            "rdfs", Namespaces.RDFS,
            "owl", Namespaces.OWL,
            "xsd", Namespaces.XS,
            "sh", "http://www.w3.org/ns/shacl#");

    /** One line, so that a text after it keeps its line numbers. */
    public static final String PROLOGUE = new TreeMap<>(PREFIXES)
            .entrySet().stream()
                    .map(prefix -> "PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + "> ")
                    .collect(Collectors.joining());

    public static Translated rules(String... files) {
        return new Translated(List.of(files), "");
    }

    public Translated over(String turtle) {
        return new Translated(files, turtle);
    }

    /** A graph that tells spellings apart. */
    public static Graph graph(String turtle) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        RDFParser.fromString(PROLOGUE + turtle, Lang.TURTLE).checking(false).parse(graph);
        return graph;
    }

    public Rif.Builder builder() {
        Rif.Builder builder = Rif.builder();
        files.forEach(text -> builder.rulesFromString(
                text.startsWith("Document") || text.startsWith("@prefix") ? text : PROLOGUE + text));
        return builder;
    }

    public InfModel model() {
        return model(builder().build(), graph(data));
    }

    public static InfModel model(RuleSet rules, Graph data) {
        return ModelFactory.createInfModel(rules.reasoner(), ModelFactory.createModelForGraph(data));
    }

    public static Graph conclusions(InfModel model) {
        Graph conclusions = GraphMemFactory.createDefaultGraphSameTerm();
        model.getDeductionsModel().getGraph().find().forEach(conclusions::add);
        return conclusions;
    }

    /** Checks that exactly these triples follow, as they are spelled, from the rules and from their RIF. */
    public Translated derives(String turtle) {
        assertSame(conclusions(model()), graph(turtle), "");
        Rif.Builder converted = Rif.builder();
        builder().build().documents().forEach(document -> converted.rulesFromString(Rif.write(document)));
        assertSame(conclusions(model(converted.build(), graph(data))), graph(turtle), "as RIF");
        return this;
    }

    public static void assertSame(Graph found, Graph expected, String description) {
        if (!IsoMatcher.isomorphic(found, expected)) {
            assertThat(lines(found)).as(description).containsExactlyInAnyOrderElementsOf(lines(expected));
            throw new AssertionError("the blank nodes differ: " + description + "\n" + lines(found));
        }
    }

    private static List<String> lines(Graph graph) {
        return graph.stream()
                .map(triple -> NodeFmtLib.str(triple).replaceAll("_:\\w+", "_:"))
                .sorted()
                .toList();
    }

    /** Checks the codes of the warnings about the rules as a language. */
    public Translated warns(Code... codes) {
        assertThat(Rif.warnings(model()).stream().map(Diagnostic::code).filter(LanguageCode.class::isInstance))
                .containsExactlyInAnyOrder(codes);
        return this;
    }

    public void failsWith(Code code, String... fragments) {
        RifException failure =
                catchThrowableOfType(RifException.class, () -> builder().build());
        assertThat(failure).hasMessageContainingAll(fragments);
        assertThat(failure.diagnostics()).extracting(Diagnostic::code).contains(code);
    }
}
