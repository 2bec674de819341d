package org.rifjena.engine.strata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/** Ways to look at the facts of a snapshot. */
final class Lookups {
    private Lookups() {}

    /** The pattern of a relation's rows that start with these terms. */
    static Atom starting(Relation relation, List<Node> first) {
        List<Node> arguments = new ArrayList<>(first);
        arguments.addAll(Collections.nCopies(relation.arity() - first.size(), Node.ANY));
        return new Atom(relation, arguments);
    }

    static boolean holds(Snapshot facts, Atom pattern) {
        return facts.find(pattern).hasNext();
    }

    /** The assertions behind the facts that match, under the names with which they were made. */
    static void asserted(Snapshot facts, Atom pattern, Consumer<Atom> action) {
        facts.find(pattern).forEachRemaining(fact -> facts.assertedForms(fact).forEach(action));
    }
}
