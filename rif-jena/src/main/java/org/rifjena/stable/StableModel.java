package org.rifjena.stable;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;

/**
 * The true facts of a well-founded model, with some of its undefined ones.
 *
 * @param isChosen which of those hold
 * @param more facts beside those, in relations of their own
 */
record StableModel(Snapshot certain, Predicate<Atom> isChosen, List<Atom> more, List<Diagnostic> warnings)
        implements Snapshot {
    @Override
    public Iterator<Atom> find(Atom pattern) {
        return Iter.iter(certain.find(pattern))
                .append(chosen(pattern))
                .append(Iter.filter(more.iterator(), fact -> fact.predicate().equals(pattern.predicate())));
    }

    private Iterator<Atom> chosen(Atom pattern) {
        return Iter.filter(certain.undefined(pattern), isChosen);
    }

    @Override
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        Atom pattern = Atom.triple(subject, predicate, object);
        return Iter.concat(
                certain.conclusions(subject, predicate, object),
                Iter.flatMap(chosen(pattern), fact -> underAllNames(fact, pattern)));
    }

    @Override
    public long rank(Atom fact) {
        return chosen(fact).hasNext() ? Long.MAX_VALUE : certain.rank(fact);
    }

    @Override
    public int assertions(Atom fact) {
        return certain.assertions(fact);
    }

    @Override
    public List<Atom> assertedForms(Atom fact) {
        return certain.assertedForms(fact);
    }

    @Override
    public Node representative(Node term) {
        return certain.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return certain.names(term);
    }

    @Override
    public List<Node> merged() {
        return certain.merged();
    }

    @Override
    public long derivedCount() {
        return certain.derivedCount();
    }
}
