package org.rifjena.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/**
 * Finds the frames with a literal subject or a slot that is no IRI, and the users' rules that concluded them. Engines
 * keep no derivations, so a rule is held to have made a frame if its head fits and then each of its atoms has a match.
 */
final class IllegalFrames {
    private final Snapshot snapshot;
    private final Map<Node, List<Atom>> byPredicate = new HashMap<>();

    private IllegalFrames(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    static List<Diagnostic> warnings(Program program, Snapshot snapshot) {
        List<Clause> writers = program.clauses().stream()
                .filter(clause -> clause.head().isTriple() && clause.origin().kind() == Origin.Kind.USER)
                .toList();
        IllegalFrames frames = new IllegalFrames(snapshot);
        if (writers.stream()
                .filter(IllegalFrames::mayBeTheFirst)
                .allMatch(it -> frames.candidates(it.head()).isEmpty())) {
            return List.of();
        }
        Map<Origin, Set<Atom>> made = new LinkedHashMap<>();
        Set<Atom> counted = new HashSet<>();
        for (Clause clause : writers) {
            for (Atom frame : frames.candidates(clause.head())) {
                if (!counted.contains(frame) && frames.concludes(clause, frame)) {
                    counted.add(frame);
                    made.computeIfAbsent(clause.origin(), rule -> new LinkedHashSet<>())
                            .add(frame);
                }
            }
        }
        List<Diagnostic> warnings = new ArrayList<>();
        made.forEach((rule, all) -> warnings.add(rule.about(
                DatasetCode.FRAME_NOT_RDF, all.size(), show(all.iterator().next()))));
        return warnings;
    }

    /** A clause that takes its subject from the subject of a triple only passes an illegal frame on. */
    private static boolean mayBeTheFirst(Clause clause) {
        Node subject = clause.head().arguments().get(0);
        boolean passedOn = clause.atoms().stream()
                .anyMatch(atom -> atom.isTriple() && atom.arguments().get(0).equals(subject));
        return !clause.head().predicate().isURI() || !(passedOn || Conclusions.isSubject(subject));
    }

    private List<Atom> candidates(Atom head) {
        if (head.terms().stream().noneMatch(Node::isVariable)) {
            return isIllegal(head) && snapshot.rank(head) > 0 ? List.of(head) : List.of();
        }
        Node asked = head.predicate().isVariable() ? Node.ANY : head.predicate();
        return byPredicate.computeIfAbsent(asked, predicate -> {
            if (!snapshot.mayConcludeNonRdf(predicate)) {
                return List.of();
            }
            List<Atom> illegal = new ArrayList<>();
            snapshot.conclusions(Node.ANY, predicate, Node.ANY).forEachRemaining(triple -> {
                if ((triple.getSubject().isLiteral() || !triple.getPredicate().isURI()) && isIllegal(Atom.of(triple))) {
                    illegal.add(Atom.of(triple));
                }
            });
            return illegal;
        });
    }

    /** A frame is not lost if it can be shown under other names of its terms. */
    private boolean isIllegal(Atom frame) {
        return !hasName(frame.arguments().get(0), Conclusions::isSubject) || !hasName(frame.predicate(), Node::isURI);
    }

    private boolean hasName(Node term, Predicate<Node> wanted) {
        return wanted.test(term) || snapshot.names(term).stream().anyMatch(wanted);
    }

    private boolean concludes(Clause clause, Atom frame) {
        Map<Node, Node> bindings = new HashMap<>();
        List<Node> places = clause.head().terms();
        List<Node> terms = frame.terms();
        for (int i = 0; i < places.size(); i++) {
            Node term = terms.get(i);
            Node place = places.get(i);
            if (!term.equals(place.isVariable() ? bindings.computeIfAbsent(place, free -> term) : place)) {
                return false;
            }
        }
        return clause.atoms().stream()
                .allMatch(atom -> snapshot.find(atom.map(term -> bindings.getOrDefault(term, term)))
                        .hasNext());
    }

    private static String show(Atom frame) {
        return show(frame.arguments().get(0)) + "[" + show(frame.predicate()) + " -> "
                + show(frame.arguments().get(1)) + "]";
    }

    private static String show(Node term) {
        return term.isExt() ? term.toString() : NodeFmtLib.strTTL(term);
    }
}
