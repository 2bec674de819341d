package org.rifjena.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** Things filed by topic, to be found by any topic that could be about the same fact. */
public final class PredicateIndex<T> {
    private final Map<Node, Map<Node, List<T>>> filed = new LinkedHashMap<>();
    private final List<T> triples = new ArrayList<>();

    public void add(PredicateKey topic, T thing) {
        filed.computeIfAbsent(topic.predicate(), key -> new LinkedHashMap<>())
                .computeIfAbsent(topic.type(), key -> new ArrayList<>())
                .add(thing);
        if (!(topic.predicate() instanceof Relation)) {
            triples.add(thing);
        }
    }

    public List<T> matching(PredicateKey topic) {
        if (topic.equals(PredicateKey.ANY_TRIPLE)) {
            return triples;
        }
        List<T> found = new ArrayList<>();
        Map<Node, List<T>> byType = filed.getOrDefault(topic.predicate(), Map.of());
        if (topic.type().equals(Node.ANY)) {
            byType.values().forEach(found::addAll);
        } else {
            found.addAll(byType.getOrDefault(topic.type(), List.of()));
            found.addAll(byType.getOrDefault(Node.ANY, List.of()));
        }
        if (!(topic.predicate() instanceof Relation)) {
            filed.getOrDefault(Node.ANY, Map.of()).values().forEach(found::addAll);
        }
        return found;
    }
}
