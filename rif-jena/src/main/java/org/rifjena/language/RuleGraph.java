package org.rifjena.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.Span;

/** RDF that holds rules: its triples in the order of the text, with their places. Terms match as they are spelled. */
public final class RuleGraph {
    private final Map<Triple, Span> places = new LinkedHashMap<>();
    private final Map<Node, List<Triple>> bySubject = new HashMap<>();
    private final Map<Node, List<Triple>> byPredicate = new HashMap<>();

    public void add(Triple triple, Span place) {
        if (places.putIfAbsent(triple, place) == null) {
            bySubject
                    .computeIfAbsent(triple.getSubject(), key -> new ArrayList<>(4))
                    .add(triple);
            byPredicate
                    .computeIfAbsent(triple.getPredicate(), key -> new ArrayList<>())
                    .add(triple);
        }
    }

    public void addAll(RuleGraph other) {
        other.places.forEach(this::add);
    }

    public Collection<Triple> triples() {
        return Collections.unmodifiableSet(places.keySet());
    }

    public List<Triple> about(Node subject) {
        return bySubject.getOrDefault(subject, List.of());
    }

    public List<Triple> with(Node predicate) {
        return byPredicate.getOrDefault(predicate, List.of());
    }

    public List<Node> values(Node subject, Node predicate) {
        return about(subject).stream()
                .filter(triple -> triple.getPredicate().equals(predicate))
                .map(Triple::getObject)
                .toList();
    }

    /** The one value of a property, if it has any. Several make the rule that is being read unsupported. */
    public Optional<Node> value(Node subject, Node predicate) {
        List<Node> values = values(subject, predicate);
        if (values.size() > 1) {
            throw new UnsupportedRule(
                    "it has " + values.size() + " values of " + predicate.getLocalName() + " in one place", "keep one");
        }
        return values.stream().findFirst();
    }

    /** The one value of a property that a rule needs. */
    public Node required(Node subject, Node predicate) {
        return value(subject, predicate)
                .orElseThrow(() -> new UnsupportedRule("it lacks a value of " + predicate.getLocalName(), "add one"));
    }

    public boolean has(Node subject, Node predicate, Node object) {
        return places.containsKey(Triple.create(subject, predicate, object));
    }

    public boolean isList(Node node) {
        return node.equals(RDF.Nodes.nil) || !values(node, RDF.Nodes.first).isEmpty();
    }

    /** The items of a collection. One that is broken makes the rule that is being read unsupported. */
    public List<Node> items(Node head) {
        List<Node> items = new ArrayList<>();
        Set<Node> cells = new HashSet<>();
        for (Node cell = head; !cell.equals(RDF.Nodes.nil); cell = required(cell, RDF.Nodes.rest)) {
            if (!isList(cell) || !cells.add(cell)) {
                throw new UnsupportedRule("it needs a list where it has none that ends", "write the list as ( a b )");
            }
            items.add(required(cell, RDF.Nodes.first));
        }
        return items;
    }

    /** Where the description of a node starts; or, if it has none, where a triple that names it stands. */
    public Span place(Node node, Triple naming) {
        List<Triple> description = about(node);
        return place(description.isEmpty() ? naming : description.get(0));
    }

    public Span place(Triple triple) {
        return places.getOrDefault(triple, Span.NONE);
    }
}
