package org.rifjena.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.model.Namespaces;

/** Gives one spelling to the lines and the triples that a case expects, and to those that a command writes. */
final class CaseNotation {
    private static final Pattern TOKEN =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|<[^<>\\s]*>|[\\w-]*+:[\\w-]*|\\s+|\\w+|.");
    private static final Pattern IRI = Pattern.compile("<([^<>\\s]*[/#:])([\\w-]+)>");
    private static final Map<String, String> USUAL_PREFIXES = Map.of(
            "ex",
            "http://example.org/",
            "xs",
            Namespaces.XS,
            "xsd",
            Namespaces.XS,
            "rdf",
            Namespaces.RDF,
            "rdfs",
            Namespaces.RDFS,
            "owl",
            Namespaces.OWL);

    private final Map<String, String> prefixes = new HashMap<>(USUAL_PREFIXES);
    private final Map<String, String> names = new HashMap<>();

    CaseNotation(Map<String, String> declared) {
        prefixes.putAll(declared);
        new TreeMap<>(prefixes).forEach((name, iri) -> names.putIfAbsent(iri, name));
    }

    /** A line with each IRI under one prefix, no labels on blank nodes, and spaces for tabs. */
    String plain(String line) {
        return tokens(line).map(this::plainToken).collect(Collectors.joining());
    }

    private static Stream<String> tokens(String line) {
        return TOKEN.matcher(line.strip()).results().map(MatchResult::group);
    }

    private String plainToken(String token) {
        Matcher iri = IRI.matcher(token);
        int colon = token.indexOf(':');
        String namespace = iri.matches()
                ? iri.group(1)
                : colon < 0 || token.startsWith("\"") ? null : prefixes.get(token.substring(0, colon));
        if (namespace != null && names.containsKey(namespace)) {
            return names.get(namespace) + ":" + (token.startsWith("<") ? iri.group(2) : token.substring(colon + 1));
        }
        return token.startsWith("_:") ? "_:" : token.isBlank() ? " " : token;
    }

    String plain(Quad quad) {
        return plain(quad.isDefaultGraph() ? NodeFmtLib.strNT(quad.asTriple()) : NodeFmtLib.strNQ(quad));
    }

    /** The statements of a command's output, if it is RDF. */
    Optional<List<Quad>> ofOutput(String output) {
        if (output.startsWith("<rdf:RDF")) {
            return parse(output, Lang.RDFXML);
        }
        return output.startsWith("{") && output.contains("\"@id\"")
                ? parse(output, Lang.JSONLD)
                : parse(output, Lang.TRIG).or(() -> parse(output, Lang.NQUADS));
    }

    /** The statements of an expected line, if it is Turtle, which the name of a graph may follow. It needs no full stop. */
    List<Quad> ofLine(String line) {
        String terms = tokens(line)
                .map(token -> token.equals("_:") ? "_:b" : token)
                .collect(Collectors.joining())
                .replaceFirst("\\s?\\.$", "")
                .strip();
        int last = terms.lastIndexOf(' ') + 1;
        return parse(terms + " .", Lang.TURTLE)
                .or(() -> parse(terms.substring(last) + " { " + terms.substring(0, last) + "}", Lang.TRIG))
                .orElse(List.of());
    }

    private Optional<List<Quad>> parse(String text, Lang syntax) {
        List<Quad> quads = new ArrayList<>();
        try {
            RDFParser.fromString(text, syntax)
                    .prefixes(PrefixMapFactory.create(prefixes))
                    .checking(false)
                    .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
                    .parse(new StreamRDFBase() {
                        @Override
                        public void triple(Triple triple) {
                            quads.add(Quad.create(Quad.defaultGraphIRI, triple));
                        }

                        @Override
                        public void quad(Quad quad) {
                            quads.add(quad);
                        }
                    });
            return Optional.of(quads);
        } catch (JenaException | AtlasException | StackOverflowError notRdf) {
            return Optional.empty();
        }
    }

    /** The condition that asks for the triple of a line, if it has one. */
    Optional<String> condition(String line) {
        return ofLine(line).stream()
                .findFirst()
                .filter(Quad::isDefaultGraph)
                .map(quad -> "%s[%s -> %s]"
                        .formatted(
                                term(quad.getSubject(), "?s"),
                                term(quad.getPredicate(), "?p"),
                                term(quad.getObject(), "?o")));
    }

    private static String term(Node node, String ifBlank) {
        return node.isBlank() ? ifBlank : NodeFmtLib.strNT(node);
    }
}
