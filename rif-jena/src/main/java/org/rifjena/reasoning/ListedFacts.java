package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.Relation.Role;
import org.rifjena.view.Spellings;

/** The listed conclusions as RIF has them: with the atoms, the function terms and the frames that RDF cannot hold. */
public final class ListedFacts {
    /** The relations that users can name, beside {@code ##}. */
    private static final Set<Role> NAMED = Set.of(Role.ATOM, Role.APPLICATION, Role.DENIAL);

    private ListedFacts() {}

    /** Some triples as frames, then the concluded frames, then the atoms. */
    public static Iterator<Atom> of(Materialisation model, Iterator<Triple> first) {
        Snapshot snapshot = model.snapshot();
        Listing listing = model.rulebase().listing();
        Spellings spellings = new Spellings(snapshot);
        Iterator<Atom> concluded = Iter.iter(spellings.conclusions(Node.ANY, Node.ANY, Node.ANY))
                .filter(it -> listing.lists(snapshot, it))
                .map(it -> it.getObject().isExt() ? spellings.of(Atom.of(it)) : Atom.of(it));
        return Iter.iter(first)
                .map(Atom::of)
                .append(concluded)
                .append(Iter.map(atoms(model.rulebase(), snapshot), spellings::of));
    }

    /** Atoms are held under one name of each term, so the equations that give the other names follow them. */
    private static Iterator<Atom> atoms(Rulebase rules, Snapshot snapshot) {
        Set<Relation> relations = new LinkedHashSet<>();
        rules.translation().program().clauses().forEach(clause -> {
            if (clause.head().predicate() instanceof Relation relation
                    && (NAMED.contains(relation.role()) || relation.equals(Relation.SUBCLASS))) {
                relations.add(relation);
            }
        });
        Set<Node> explained = new LinkedHashSet<>();
        Iterator<Atom> rows = Iter.flatMap(relations.iterator(), it -> snapshot.find(Atom.all(it)));
        Iterator<Atom> listed = Iter.filter(rows, row -> rules.listing().lists(row) && !repeatsAnAtom(row, relations));
        return Iter.flatMap(listed, row -> {
            List<Atom> facts = new ArrayList<>(List.of(row));
            for (Node term : row.arguments()) {
                List<Node> names = snapshot.names(term);
                if (names.size() > 1 && explained.add(term)) {
                    names.stream()
                            .filter(name -> !name.equals(term))
                            .forEach(name -> facts.add(Atom.row(Relation.EQUALITY, term, name)));
                }
            }
            return facts.iterator();
        });
    }

    /** Where a rule has a variable as a predicate, the atoms that it may match are also held as applications. */
    private static boolean repeatsAnAtom(Atom row, Set<Relation> written) {
        return row.is(Role.APPLICATION) && written.contains(row.unapplied().predicate());
    }
}
