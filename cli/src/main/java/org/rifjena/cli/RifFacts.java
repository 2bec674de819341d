package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.rifjena.engine.Snapshot;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.Relation.Role;
import org.rifjena.reasoning.Listing;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.view.RifText;

/** Writes conclusions as a RIF document of facts. Unlike RDF, it holds atoms, function terms and every frame. */
final class RifFacts {
    /** The relations that users can name, beside {@code ##}. */
    private static final Set<Role> NAMED = Set.of(Role.ATOM, Role.APPLICATION, Role.DENIAL);

    private final Materialisation closure;
    private final Snapshot snapshot;
    private final Map<String, String> prefixes = new TreeMap<>(Namespaces.WELL_KNOWN);
    private final Listing listing;
    private final RifText text;

    RifFacts(Materialisation closure, Map<String, String> known) {
        this.closure = closure;
        this.snapshot = closure.snapshot();
        this.listing = closure.rulebase().listing();
        prefixes.putAll(known);
        prefixes.keySet().removeIf(name -> name.isEmpty() || !TripleWriter.isTurtlePrefix(name));
        this.text = new RifText(prefixes);
    }

    void write(Iterator<Triple> asserted, OutputStream stream) throws IOException {
        Iterator<Triple> concluded =
                Iter.filter(snapshot.conclusions(Node.ANY, Node.ANY, Node.ANY), it -> listing.lists(snapshot, it));
        Iterator<Atom> frames = Iter.map(
                Iter.concat(asserted, concluded),
                it -> Atom.triple(it.getSubject(), it.getPredicate(), it.getObject()));
        Iterator<String> lines = Iter.map(Iter.concat(frames, atoms()), text::fact);
        List<String> start = TripleWriter.takeStart(lines, String::compareTo);
        Writer out = new OutputStreamWriter(stream, UTF_8);
        out.write("Document(\n");
        for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
            if (lines.hasNext() || start.stream().anyMatch(line -> line.contains(prefix.getKey() + ":"))) {
                String iri = NodeFmtLib.strNT(NodeFactory.createURI(prefix.getValue()));
                out.write("  Prefix(" + prefix.getKey() + " " + iri + ")\n");
            }
        }
        out.write("  Group(\n");
        for (Iterator<String> all = Iter.concat(start.iterator(), lines); all.hasNext(); ) {
            out.write("    " + all.next() + "\n");
        }
        out.write("  )\n)\n");
        out.flush();
    }

    /** Atoms are held under one name of each term, so the equations that give the other names follow them. */
    private Iterator<Atom> atoms() {
        Set<Relation> relations = new LinkedHashSet<>();
        closure.rulebase().translation().program().clauses().forEach(clause -> {
            if (clause.head().predicate() instanceof Relation relation
                    && (NAMED.contains(relation.role()) || relation.equals(Relation.SUBCLASS))) {
                relations.add(relation);
            }
        });
        Set<Node> explained = new LinkedHashSet<>();
        Iterator<Atom> rows = Iter.flatMap(relations.iterator(), it -> snapshot.find(Atom.all(it)));
        return Iter.flatMap(Iter.filter(rows, row -> listing.lists(row) && !repeatsAnAtom(row, relations)), row -> {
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
