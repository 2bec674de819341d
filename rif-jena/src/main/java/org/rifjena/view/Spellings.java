package org.rifjena.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;

/**
 * Chooses how each literal of a snapshot is shown, among the spellings that its {@link SpellingRows} give. The canonical
 * one comes last, and the others in the order of their lexical forms and then of their datatypes. Thread-safe.
 */
public final class Spellings {
    private static final Atom OF_OBJECTS = Atom.all(SpellingRows.OF_OBJECTS);
    private static final Atom CONCLUDED_TERMS = Atom.all(SpellingRows.CONCLUDED_TERMS);

    private final Snapshot snapshot;

    // Most snapshots are replaced before anyone reads them, so these are found on first use. Any thread finds the same.
    private @Nullable Boolean spelledObjects;
    private @Nullable Boolean concludedTerms;

    /** For each relation that has been asked about, the positions at which some row has a spelling. */
    private final Map<Node, List<Integer>> positions = new ConcurrentHashMap<>();

    public Spellings(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** Whether a fact may be shown in several spellings, or in a new one although it is asserted. */
    boolean hasConcludedTerms() {
        Boolean known = concludedTerms;
        if (known == null) {
            known = snapshot.find(CONCLUDED_TERMS).hasNext();
            concludedTerms = known;
        }
        return known;
    }

    private boolean hasSpelledObjects() {
        Boolean known = spelledObjects;
        if (known == null) {
            known = snapshot.find(OF_OBJECTS).hasNext();
            spelledObjects = known;
        }
        return known;
    }

    /** As {@link Snapshot#conclusions}, with each literal as it is shown. Those inside a compound stay canonical. */
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        if (!hasConcludedTerms()) {
            return hasSpelledObjects()
                    ? snapshot.spelledConclusions(subject, predicate, object)
                    : snapshot.conclusions(subject, predicate, object);
        }
        // A fact that is asserted may have been concluded as another term.
        Triple pattern = Triple.create(subject, predicate, object);
        Iterator<Triple> asserted = Iter.iter(rows(SpellingRows.CONCLUDED_TERMS, Atom.of(pattern)))
                .flatMap(row -> snapshot.assertedForms(SpellingRows.fact(row)).iterator())
                .map(Atom::asTriple)
                .filter(fact -> fits(subject, fact.getSubject())
                        && fits(predicate, fact.getPredicate())
                        && fits(object, fact.getObject()))
                .distinct();
        return Iter.flatMap(Iter.concat(snapshot.conclusions(subject, predicate, object), asserted), this::terms);
    }

    private static boolean fits(Node pattern, Node term) {
        return !pattern.isConcrete() || pattern.equals(term);
    }

    /** The triples that stand for a fact: each term that is concluded and not asserted, or else the chosen one. */
    private Iterator<Triple> terms(Triple conclusion) {
        Iterator<Atom> terms = !conclusion.getObject().isURI()
                ? rows(SpellingRows.CONCLUDED_TERMS, Atom.of(conclusion))
                : Collections.emptyIterator();
        if (!terms.hasNext()) {
            return Iter.of(hasSpelledObjects() ? snapshot.spelled(conclusion) : conclusion);
        }
        return Iter.iter(terms)
                .map(SpellingRows::spelling)
                .filter(term -> !snapshot.isAsserted(SpellingRows.row(SpellingRows.TERMS, Atom.of(conclusion), term)))
                .map(term -> withObject(conclusion, ExactLiteral.rdf(term)));
    }

    /** The chosen spelling of each value inside a triple's object that has one. */
    Map<Node, Node> within(Triple conclusion) {
        return hasSpelledObjects() ? byValue(Atom.of(conclusion), SpellingRows.OBJECT) : Map.of();
    }

    /** Any fact, with its literals at every depth as they are shown. One that is asserted is shown as it was given. */
    public Atom of(Atom fact) {
        return fact.variables().isEmpty() ? new Atom(fact.predicate(), of(fact, fact.arguments())) : fact;
    }

    /** The same for the arguments of a fact, under any of their names. */
    public List<Node> of(Atom fact, List<Node> arguments) {
        List<Node> spelled = new ArrayList<>(arguments);
        for (int position : positions(fact)) {
            int argument = fact.isTriple() ? position - 1 : position;
            Map<Node, Node> chosen = byValue(fact, position);
            if (!chosen.isEmpty()) {
                spelled.set(
                        argument, Compound.map(arguments.get(argument), value -> chosen.getOrDefault(value, value)));
            }
        }
        return spelled;
    }

    private List<Integer> positions(Atom fact) {
        if (!(fact.predicate() instanceof Relation relation)) {
            return hasSpelledObjects() ? List.of(SpellingRows.OBJECT) : List.of();
        }
        return positions.computeIfAbsent(
                relation,
                key -> IntStream.range(0, relation.arity())
                        .filter(i -> snapshot.find(SpellingRows.of(Atom.all(relation), i, Node.ANY))
                                .hasNext())
                        .boxed()
                        .toList());
    }

    private Map<Node, Node> byValue(Atom fact, int position) {
        Map<Node, Node> chosen = new HashMap<>();
        snapshot.find(SpellingRows.of(fact, position, Node.ANY)).forEachRemaining(row -> {
            Node exact = SpellingRows.spelling(row);
            if (!fact.isTriple()
                    || !snapshot.isAsserted(fact)
                    || snapshot.isAsserted(SpellingRows.of(fact, position, exact))) {
                chosen.merge(ExactLiteral.value(exact), ExactLiteral.rdf(exact), ExactLiteral.FIRST);
            }
        });
        return chosen;
    }

    private Iterator<Atom> rows(Relation relation, Atom fact) {
        return snapshot.find(SpellingRows.row(relation, fact, Node.ANY));
    }

    private static Triple withObject(Triple triple, Node object) {
        return Triple.create(triple.getSubject(), triple.getPredicate(), object);
    }
}
