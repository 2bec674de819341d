package org.rifjena.view;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Lists;
import org.rifjena.value.Vocabulary;

/**
 * Finds the triples in which two states of the conclusions differ. It turns the engine's changed rows into patterns,
 * and reads those in both states, so it needs to know little of how a fact is shown.
 */
public final class ConclusionChanges {
    /** The relations that bear on how a triple is shown. */
    private static final Set<Node> SHOWING =
            Set.of(RdfView.HIDDEN, SpellingRows.OF_OBJECTS, SpellingRows.TERMS, SpellingRows.CONCLUDED_TERMS);

    private final Conclusions older;
    private final Conclusions newer;
    private final Consumer<Triple> differences;
    private final Set<Node> mentioned = new HashSet<>();
    private boolean listsChanged;

    private ConclusionChanges(Conclusions older, Conclusions newer, Consumer<Triple> differences) {
        this.older = older;
        this.newer = newer;
        this.differences = differences;
    }

    /** Gives each triple that only one of the two has. It may give one more than once. */
    public static void between(Conclusions older, Conclusions newer, Consumer<Triple> differences) {
        if (!older.snapshot().equals(newer.snapshot())) {
            new ConclusionChanges(older, newer, differences).find();
        }
    }

    private void find() {
        boolean known = newer.snapshot()
                .changesSince(
                        older.snapshot(),
                        predicate -> !(predicate instanceof Relation) || SHOWING.contains(predicate),
                        this::changed,
                        this::compareAllWith);
        if (!known) {
            compare(Node.ANY, Node.ANY, Node.ANY);
        } else if (listsChanged) {
            compare(Node.ANY, RDF.Nodes.first, Node.ANY);
            compare(Node.ANY, RDF.Nodes.rest, Node.ANY);
        }
    }

    private void changed(Atom row) {
        if (row.predicate().equals(RdfView.HIDDEN)) {
            listsChanged = true;
            names(row.arguments().get(0)).forEach(this::compareAllWith);
            return;
        }
        Atom fact = row.isTriple() ? row : SpellingRows.fact(row);
        List<Node> subjects = names(fact.arguments().get(0));
        List<Node> objects = names(fact.arguments().get(1));
        for (Node predicate : names(fact.predicate())) {
            subjects.forEach(subject -> objects.forEach(object -> compare(subject, predicate, object)));
        }
    }

    private List<Node> names(Node term) {
        List<Node> names = newer.snapshot().names(term);
        for (Node name : names) {
            listsChanged |= Lists.isCell(name);
            // A state that has not handed out a term's blank node would search all its facts for it.
            older.shown(name);
            newer.shown(name);
        }
        // A term is the same as itself for as long as it occurs.
        if (newer.showsSameAs() && mentioned.add(term)) {
            for (Node predicate : newer.snapshot().names(Vocabulary.SAME_AS)) {
                names.forEach(name -> compare(name, predicate, Node.ANY));
            }
        }
        return names;
    }

    private void compareAllWith(Node name) {
        compare(name, Node.ANY, Node.ANY);
        compare(Node.ANY, name, Node.ANY);
        compare(Node.ANY, Node.ANY, name);
    }

    private void compare(Node subject, Node predicate, Node object) {
        Triple pattern = Triple.create(subject, predicate, object);
        older.findByValue(pattern).filterDrop(newer::contains).forEach(differences);
        newer.findByValue(pattern).filterDrop(older::contains).forEach(differences);
    }
}
