package org.rifjena.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.value.Vocabulary;

/** The axioms among some triples, kept by subject. Facts about individuals are not kept. */
final class Ontology {
    private static final Set<Node> ABOUT_INDIVIDUALS = Terminology.owl("sameAs differentFrom");
    private static final Set<Node> PREDICATES = Terminology.union(
            Terminology.RDFS_AXIOMS, Terminology.OWL_AXIOMS, Terminology.owl("onProperty onClass onDataRange"));
    private static final Set<Node> TYPES = Terminology.owl("ReflexiveProperty AllDisjointClasses");
    private static final Set<Node> WITH_LISTS =
            Terminology.owl("intersectionOf unionOf disjointUnionOf propertyChainAxiom hasKey");

    private final Map<Node, Set<Triple>> bySubject = new LinkedHashMap<>();
    private final Map<Node, Node> firsts = new HashMap<>();
    private final Map<Node, Node> rests = new HashMap<>();

    /** Whether the triples with this predicate and class are kept. */
    static boolean concerns(Triple kind) {
        Node predicate = kind.getPredicate();
        if (predicate.equals(Vocabulary.TYPE)) {
            return kind.getObject().isBlank() || TYPES.contains(kind.getObject());
        }
        return predicate.equals(Vocabulary.FIRST)
                || predicate.equals(Vocabulary.REST)
                || (PREDICATES.contains(predicate) && !ABOUT_INDIVIDUALS.contains(predicate));
    }

    void add(Triple triple) {
        Node predicate = triple.getPredicate();
        Node object = triple.getObject();
        if (predicate.equals(Vocabulary.FIRST)) {
            firsts.put(triple.getSubject(), object);
        } else if (predicate.equals(Vocabulary.REST)) {
            rests.put(triple.getSubject(), object);
        } else if (concerns(triple)) {
            bySubject
                    .computeIfAbsent(triple.getSubject(), subject -> new LinkedHashSet<>(2))
                    .add(triple);
        }
    }

    Stream<Triple> axioms() {
        return bySubject.values().stream().flatMap(Collection::stream);
    }

    Set<Triple> about(Node subject) {
        return bySubject.getOrDefault(subject, Set.of());
    }

    /** The items of a list, as far as it is well formed. */
    List<Node> items(Node list) {
        List<Node> items = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        for (Node cell = list; cell != null && firsts.containsKey(cell) && seen.add(cell); cell = rests.get(cell)) {
            items.add(firsts.get(cell));
        }
        return items;
    }

    /** The classes and properties that axioms name in lists. */
    Set<Node> listItems() {
        return axioms().filter(axiom -> WITH_LISTS.contains(axiom.getPredicate()))
                .flatMap(axiom -> items(axiom.getObject()).stream())
                .filter(Node::isURI)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
