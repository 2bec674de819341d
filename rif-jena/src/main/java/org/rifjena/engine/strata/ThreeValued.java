package org.rifjena.engine.strata;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/** The true facts of an inner engine, with those that are undefined and the warnings about both. */
record ThreeValued(Snapshot facts, Snapshot possible, List<Diagnostic> notes) implements Snapshot {
    @Override
    public Iterator<Atom> undefined(Atom pattern) {
        return Iter.filter(possible.find(pattern), fact -> !Lookups.holds(facts, fact));
    }

    @Override
    public List<Diagnostic> warnings() {
        return Stream.concat(facts.warnings().stream(), notes.stream()).toList();
    }

    @Override
    public Iterator<Atom> changesSince(Snapshot older, Relation relation) {
        return facts.changesSince(older instanceof ThreeValued other ? other.facts : older, relation);
    }

    @Override
    public Iterator<Atom> find(Atom pattern) {
        return facts.find(pattern);
    }

    @Override
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        return facts.conclusions(subject, predicate, object);
    }

    @Override
    public int assertions(Atom fact) {
        return facts.assertions(fact);
    }

    @Override
    public List<Atom> assertedForms(Atom fact) {
        return facts.assertedForms(fact);
    }

    @Override
    public long rank(Atom fact) {
        return facts.rank(fact);
    }

    @Override
    public Node representative(Node term) {
        return facts.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return facts.names(term);
    }

    @Override
    public List<Node> merged() {
        return facts.merged();
    }

    @Override
    public long derivedCount() {
        return facts.derivedCount();
    }
}
