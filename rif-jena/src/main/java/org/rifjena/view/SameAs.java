package org.rifjena.view;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.value.Vocabulary;

/** Equality as {@code owl:sameAs} triples: one for each pair of names of each term in a triple or an equation. */
final class SameAs {
    private final Snapshot snapshot;
    private final List<Node> predicates;
    private volatile @Nullable Set<Node> terms;

    SameAs(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.predicates = snapshot.names(Vocabulary.SAME_AS);
    }

    /** Whether this gives all triples with the predicate, so that the engine's own would be repeats. */
    boolean covers(Node predicate) {
        return predicates.contains(predicate);
    }

    /**
     * The matching triples that are not asserted.
     *
     * @param withSingles whether a term with one name is listed; to find them all takes a pass over all facts
     */
    Iterator<Triple> find(Node subject, Node predicate, Node object, boolean withSingles) {
        if (predicate.isConcrete() && !covers(predicate)) {
            return Collections.emptyIterator();
        }
        List<Node> asked = predicate.isConcrete() ? List.of(predicate) : predicates;
        Iterator<Triple> pairs = Iter.flatMap(classes(subject, object, withSingles), term -> {
            List<Node> names = snapshot.names(term);
            List<Node> objects = object.isConcrete() ? List.of(object) : names;
            return Iter.flatMap(
                    (subject.isConcrete() ? List.of(subject) : names).iterator(),
                    s -> Iter.flatMap(
                            asked.iterator(), p -> Iter.map(objects.iterator(), o -> Triple.create(s, p, o))));
        });
        return Iter.filter(pairs, t -> !snapshot.isAsserted(Atom.of(t)));
    }

    /** The representatives of the classes that can match. */
    private Iterator<Node> classes(Node subject, Node object, boolean withSingles) {
        if (!subject.isConcrete() && !object.isConcrete()) {
            return withSingles
                    ? Iter.flatMap(Iter.singletonIterator(this), self -> terms().iterator())
                    : Iter.filter(snapshot.merged().iterator(), this::occurs);
        }
        Node term = snapshot.representative(subject.isConcrete() ? subject : object);
        boolean matches = !object.isConcrete() || term.equals(snapshot.representative(object));
        return matches && occurs(term) ? List.of(term).iterator() : Collections.emptyIterator();
    }

    /** Only data or an equation can give a term a second name that is no compound. */
    private boolean isEquated(Node term) {
        List<Node> names = snapshot.names(term);
        return names.size() > 1 && !names.stream().allMatch(Node::isExt);
    }

    private boolean occurs(Node term) {
        return isEquated(term)
                || snapshot.find(Atom.triple(term, Node.ANY, Node.ANY)).hasNext()
                || snapshot.find(Atom.triple(Node.ANY, term, Node.ANY)).hasNext()
                || snapshot.find(Atom.triple(Node.ANY, Node.ANY, term)).hasNext();
    }

    private Set<Node> terms() {
        Set<Node> known = terms;
        if (known == null) {
            Set<Node> found = new LinkedHashSet<>();
            snapshot.find(Atom.triple(Node.ANY, Node.ANY, Node.ANY)).forEachRemaining(fact -> {
                found.add(fact.predicate());
                found.addAll(fact.arguments());
            });
            snapshot.merged().stream().filter(this::isEquated).forEach(found::add);
            terms = found;
            return found;
        }
        return known;
    }
}
