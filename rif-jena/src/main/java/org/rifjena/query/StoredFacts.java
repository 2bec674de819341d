package org.rifjena.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.value.Values;

/**
 * The facts of a materialised model, read in place by one thread: the snapshot, and from the graphs the triples that
 * the snapshot was spared because no rule needs them.
 */
final class StoredFacts {
    private final Rulebase rules;
    private final Snapshot snapshot;
    private final List<Graph> graphs;

    /** A graph cannot be asked for every spelling of a value, so each predicate that is asked that is scanned once. */
    private final Map<Node, Map<Node, List<Atom>>> byValue = new HashMap<>();

    StoredFacts(Rulebase rules, Snapshot snapshot, Graph data) {
        this.rules = rules;
        this.snapshot = snapshot;
        this.graphs = List.of(data, rules.imported());
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** The facts that match a pattern of canonical terms and {@code Node.ANY}. */
    Iterator<Atom> find(Atom pattern) {
        Node predicate = pattern.predicate();
        if (!pattern.isTriple() || rules.view().needs(predicate)) {
            return snapshot.find(pattern);
        }
        Node subject = pattern.arguments().get(0);
        Node object = pattern.arguments().get(1);
        return Iter.concat(
                snapshot.find(pattern), unneeded(subject, predicate, object).iterator());
    }

    private Iterable<Atom> unneeded(Node subject, Node predicate, Node object) {
        if (!object.isLiteral()) {
            return fromGraphs(subject, predicate, object);
        }
        if (subject.isConcrete()) {
            return fromGraphs(subject, predicate, Node.ANY).stream()
                    .filter(fact -> fact.arguments().get(1).equals(object))
                    .toList();
        }
        return byValue.computeIfAbsent(predicate, this::index).getOrDefault(object, List.of());
    }

    private Map<Node, List<Atom>> index(Node predicate) {
        Map<Node, List<Atom>> index = new HashMap<>();
        for (Atom fact : fromGraphs(Node.ANY, predicate, Node.ANY)) {
            index.computeIfAbsent(fact.arguments().get(1), value -> new ArrayList<>())
                    .add(fact);
        }
        return index;
    }

    private Set<Atom> fromGraphs(Node subject, Node predicate, Node object) {
        Set<Atom> facts = new LinkedHashSet<>();
        // No store holds a term of the engine's own, and some refuse to look for one.
        if (subject.isExt() || predicate.isExt() || object.isExt()) {
            return facts;
        }
        for (Graph graph : graphs) {
            graph.find(subject, predicate, object)
                    .filterKeep(t -> !rules.view().needs(t.getPredicate())
                            && rules.combination().sees(t))
                    .forEach(t -> facts.add(Atom.triple(t.getSubject(), t.getPredicate(), t.getObject())
                            .map(Values::canonical)));
        }
        return facts;
    }
}
