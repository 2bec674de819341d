package org.rifjena.view;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/** The {@code rdf:first} and {@code rdf:rest} triples of the lists that conclusions mention, found on first use. */
final class ListCells {
    private static final List<Node> PARTS = List.of(RDF.Nodes.first, RDF.Nodes.rest);

    private final Snapshot snapshot;
    private final Spellings spellings;
    private final Supplier<Iterator<Triple>> conclusions;
    private volatile @Nullable Cells cells;

    /**
     * The triples in the order in which they were met, which is the same on every run, and indexed.
     *
     * @param items the item of each cell, where some conclusion that holds the cell does not spell it canonically
     */
    private record Cells(Set<Triple> ordered, Graph indexed, Map<Node, Node> items) {}

    ListCells(Snapshot snapshot, Spellings spellings, Supplier<Iterator<Triple>> conclusions) {
        this.spellings = spellings;
        this.snapshot = snapshot;
        this.conclusions = conclusions;
    }

    /**
     * Whether a fact only says what a list is made of. The engine holds such facts for all lists if a rule reads them,
     * also for lists that no triple mentions.
     */
    boolean isStructure(Triple fact) {
        if (!(fact.getSubject() instanceof Compound cell && cell.isList())) {
            return false;
        }
        int part = PARTS.indexOf(fact.getPredicate());
        return part >= 0 && snapshot.names(cell.parts().get(part)).contains(Values.canonical(fact.getObject()));
    }

    /** The matching triples, other than those that the engine holds and that are not {@link #isStructure}. */
    Iterator<Triple> find(Node subject, Node predicate, Node object) {
        if ((predicate.isConcrete() && !PARTS.contains(predicate))
                || (subject.isConcrete() && snapshot.names(subject).stream().noneMatch(Lists::isCell))) {
            return Collections.emptyIterator();
        }
        // Put off, since a caller who wants only the first triple of a graph may never get this far.
        return Iter.flatMap(Iter.singletonIterator(this), self -> match(subject, predicate, object));
    }

    /** The object of a triple, as it is spelled if it is the item of a cell. */
    Node spelled(Triple fact) {
        Node object = fact.getObject();
        return (object.isLiteral() || object.isTripleTerm())
                        && fact.getPredicate().equals(RDF.Nodes.first)
                        && Lists.isCell(fact.getSubject())
                        && isStructure(fact)
                ? cells().items().getOrDefault(fact.getSubject(), object)
                : object;
    }

    private Cells cells() {
        Cells known = cells;
        if (known == null) {
            known = collect();
            cells = known;
        }
        return known;
    }

    private Iterator<Triple> match(Node subject, Node predicate, Node object) {
        Cells known = cells();
        if (subject.isConcrete() || object.isConcrete()) {
            return known.indexed().find(subject, predicate, object);
        }
        return Iter.filter(
                known.ordered().iterator(),
                triple -> !predicate.isConcrete() || triple.getPredicate().equals(predicate));
    }

    private Cells collect() {
        Set<Triple> triples = new LinkedHashSet<>();
        Set<Node> seen = new LinkedHashSet<>();
        Deque<Compound> pending = new ArrayDeque<>();
        Map<Node, Node> items = new HashMap<>();
        conclusions.get().forEachRemaining(triple -> {
            meet(triple.getSubject(), seen, pending);
            meet(triple.getObject(), seen, pending);
            if (Lists.isCell(triple.getObject())) {
                spell(triple.getObject(), spellings.within(triple), items);
            }
        });
        while (!pending.isEmpty()) {
            Compound cell = pending.pop();
            for (int i = 0; i < PARTS.size(); i++) {
                Node predicate = PARTS.get(i);
                Node part = cell.parts().get(i);
                boolean stored = snapshot.rank(Atom.triple(cell, predicate, part)) >= 0;
                for (Node object : snapshot.names(part)) {
                    meet(object, seen, pending);
                    snapshot.names(cell).stream()
                            .filter(name -> !stored || Lists.isCell(name))
                            .forEach(name -> triples.add(Triple.create(name, predicate, object)));
                }
            }
        }
        Graph indexed = GraphMemFactory.createDefaultGraphSameTerm();
        triples.forEach(indexed::add);
        return new Cells(triples, indexed, items);
    }

    private static void spell(Node list, Map<Node, Node> spelled, Map<Node, Node> items) {
        Set<Node> seen = new HashSet<>();
        Deque<Compound> pending = new ArrayDeque<>();
        meet(spelled.isEmpty() ? Lists.NIL : list, seen, pending);
        while (!pending.isEmpty()) {
            Compound cell = pending.pop();
            Node spelling = spelled.get(cell.parts().get(0));
            if (spelling != null) {
                items.merge(cell, spelling, ExactLiteral.FIRST);
            }
            cell.parts().forEach(part -> meet(part, seen, pending));
        }
    }

    private static void meet(Node term, Set<Node> seen, Deque<Compound> pending) {
        if (Lists.isCell(term) && seen.add(term)) {
            pending.push((Compound) term);
        }
    }
}
