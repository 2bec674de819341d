package org.rifjena.query;

import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.SpellingRows;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.translate.Atoms;
import org.rifjena.value.ExactLiteral;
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
        if (pattern.equals(Atoms.ERROR)) {
            // The model has this fact only if one of its own rules asks for it.
            boolean isViolated = rules.translation().violations().keySet().stream()
                    .anyMatch(violation -> snapshot.find(Atom.all(violation)).hasNext());
            return isViolated ? Iter.of(pattern) : Iter.empty();
        }
        if (isInSnapshot(pattern)) {
            return snapshot.find(pattern);
        }
        Stream<Atom> spared = pattern.isTriple()
                ? unneeded(pattern).stream()
                        .map(fact -> fact.map(Values::canonical))
                        .distinct()
                : unneeded(SpellingRows.fact(pattern)).stream().flatMap(StoredFacts::spelling);
        return Iter.concat(snapshot.find(pattern), spared.iterator());
    }

    /** Whether it is plain that nothing matches an atom, whatever its variables are. */
    boolean lacks(Atom atom) {
        return isInSnapshot(atom) && !snapshot.find(atom).hasNext();
    }

    private boolean isInSnapshot(Atom atom) {
        Atom fact = atom.predicate().equals(SpellingRows.OF_OBJECTS) ? SpellingRows.fact(atom) : atom;
        return !fact.isTriple() || rules.view().needs(fact.predicate());
    }

    private static Stream<Atom> spelling(Atom written) {
        return Stream.of(ExactLiteral.of(written.arguments().get(1)))
                .filter(ExactLiteral.class::isInstance)
                .map(exact -> SpellingRows.of(written.map(Values::canonical), SpellingRows.OBJECT, exact));
    }

    /** The triples of the graphs that match by value, as they are spelled. */
    private Collection<Atom> unneeded(Atom pattern) {
        Node subject = pattern.arguments().get(0);
        Node object = pattern.arguments().get(1);
        if (!object.isLiteral() && !object.isTripleTerm()) {
            return fromGraphs(subject, pattern.predicate(), object);
        }
        if (subject.isConcrete()) {
            return fromGraphs(subject, pattern.predicate(), Node.ANY).stream()
                    .filter(fact -> value(fact).equals(object))
                    .toList();
        }
        return byValue.computeIfAbsent(pattern.predicate(), this::index).getOrDefault(object, List.of());
    }

    private static Node value(Atom triple) {
        return Values.canonical(triple.arguments().get(1));
    }

    private Map<Node, List<Atom>> index(Node predicate) {
        return fromGraphs(Node.ANY, predicate, Node.ANY).stream().collect(Collectors.groupingBy(StoredFacts::value));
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
                    .forEach(t -> facts.add(Atom.of(t)));
        }
        return facts;
    }
}
