package org.rifjena.survey;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.spelling.Spelling;

/** Puts terms into messages, with the prefixes of the rules, and finds the name that was probably meant. */
final class Naming {
    /** The share of their letter pairs that two names must have in common to be called near. */
    private static final double NEAR = 0.6;

    private static final int LONGEST_TERM = 200;

    private final PrefixMap prefixes = PrefixMapFactory.createForOutput();

    Naming(List<Document> documents) {
        prefixes.putAll(Namespaces.WELL_KNOWN);
        for (int i = documents.size() - 1; i >= 0; i--) {
            prefixes.putAll(documents.get(i).prologue().prefixes());
        }
    }

    String of(Node term) {
        String text = term.isBlank() ? "[]" : NodeFmtLib.str(term, prefixes);
        return text.length() > LONGEST_TERM ? text.substring(0, LONGEST_TERM) + "..." : text;
    }

    String of(Triple triple) {
        return of(triple.getSubject()) + " " + of(triple.getPredicate()) + " " + of(triple.getObject());
    }

    /** The first few of some things, and how many more there are. */
    static <T> String some(List<T> things, int limit, Function<T, String> show) {
        return things.stream().limit(limit).map(show).collect(Collectors.joining(", "))
                + (things.size() > limit ? " and " + (things.size() - limit) + " more" : "");
    }

    /** The IRI with the same local name, or else one that is a slip away, or else one that shares most of its words. */
    static Optional<Node> nearest(Node iri, Collection<Node> candidates) {
        String name = localName(iri);
        List<Node> others =
                candidates.stream().filter(other -> !other.equals(iri)).toList();
        Set<String> pairs = letterPairs(name);
        return named(name, others)
                .or(() -> Spelling.nearest(
                                name, others.stream().map(Naming::localName).toList())
                        .flatMap(near -> named(near, others)))
                .or(() -> others.stream()
                        .filter(other -> likeness(pairs, other) >= NEAR)
                        .max(Comparator.comparingDouble(other -> likeness(pairs, other))));
    }

    private static Optional<Node> named(String name, List<Node> candidates) {
        return candidates.stream()
                .filter(other -> localName(other).equals(name))
                .findFirst();
    }

    private static String localName(Node iri) {
        return iri.getURI().substring(Terminology.namespace(iri.getURI()).length());
    }

    private static double likeness(Set<String> pairs, Node iri) {
        Set<String> others = letterPairs(localName(iri));
        return 2.0 * others.stream().filter(pairs::contains).count() / Math.max(1, pairs.size() + others.size());
    }

    private static Set<String> letterPairs(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return IntStream.range(1, lower.length())
                .mapToObj(i -> lower.substring(i - 1, i + 1))
                .collect(Collectors.toSet());
    }
}
