package org.rifjena.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** Things filed by predicate key, to be found by any key that could be about the same fact. */
public final class PredicateIndex<T> {
    private final Map<Node, Map<Node, List<T>>> filed = new LinkedHashMap<>();
    private final List<T> triples = new ArrayList<>();

    public void add(PredicateKey predicateKey, T thing) {
        filed.computeIfAbsent(predicateKey.predicate(), key -> new LinkedHashMap<>())
                .computeIfAbsent(predicateKey.type(), key -> new ArrayList<>())
                .add(thing);
        if (!(predicateKey.predicate() instanceof Relation)) {
            triples.add(thing);
        }
    }

    public List<T> matching(PredicateKey predicateKey) {
        if (predicateKey.equals(PredicateKey.ANY_TRIPLE)) {
            return triples;
        }
        List<T> found = new ArrayList<>();
        Map<Node, List<T>> byType = filed.getOrDefault(predicateKey.predicate(), Map.of());
        if (predicateKey.type().equals(Node.ANY)) {
            byType.values().forEach(found::addAll);
        } else {
            found.addAll(byType.getOrDefault(predicateKey.type(), List.of()));
            found.addAll(byType.getOrDefault(Node.ANY, List.of()));
        }
        if (!(predicateKey.predicate() instanceof Relation)) {
            filed.getOrDefault(Node.ANY, Map.of()).values().forEach(found::addAll);
        }
        return found;
    }
}
