package org.rifjena.engine;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.program.Atom;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.ExactLiteral;

/**
 * The facts of one moment. It never changes, any thread may read it, and neither it nor its iterators need closing.
 * Facts are held over representatives, one for each class of equal terms; patterns may use any name.
 */
public interface Snapshot {
    /** The asserted and derived facts that match. A variable or {@code Node.ANY} matches anything, each on its own. */
    Iterator<Atom> find(Atom pattern);

    /**
     * The triples that match, under every name of each term, other than those asserted under just those names. They
     * need not be legal RDF. Their order depends only on the program and on the order of the changes.
     */
    Iterator<Triple> conclusions(Node subject, Node predicate, Node object);

    /** The same triples, each {@link #spelled}. */
    default Iterator<Triple> spelledConclusions(Node subject, Node predicate, Node object) {
        return Iter.map(conclusions(subject, predicate, object), this::spelled);
    }

    /** A triple with its literal in the {@link ExactLiteral#FIRST} spelling that is not canonical, if it has one. */
    default Triple spelled(Triple triple) {
        Node value = triple.getObject();
        if (!value.isLiteral() && !value.isTripleTerm()) {
            return triple;
        }
        Atom fact = Atom.triple(triple.getSubject(), triple.getPredicate(), value);
        return Iter.asStream(find(SpellingRows.of(fact, SpellingRows.OBJECT, Node.ANY)))
                .map(SpellingRows::spelling)
                .filter(exact -> ExactLiteral.value(exact).equals(value))
                .map(ExactLiteral::rdf)
                .reduce(ExactLiteral.FIRST)
                .map(literal -> Triple.create(triple.getSubject(), triple.getPredicate(), literal))
                .orElse(triple);
    }

    /** A triple that matches a pattern, under every name of each term that the pattern leaves open. */
    default Iterator<Triple> underAllNames(Atom fact, Atom pattern) {
        IntFunction<Iter<Node>> names = place -> {
            Node asked = pattern.terms().get(place);
            return Iter.iter(
                    asked.isConcrete() ? List.of(asked) : names(fact.terms().get(place)));
        };
        return names.apply(1)
                .flatMap(s -> names.apply(0).flatMap(p -> names.apply(2).map(o -> Triple.create(s, p, o))));
    }

    /** False only if {@link #conclusions} has nothing with this predicate, which is quicker to ask. */
    default boolean mayConclude(Node predicate) {
        return true;
    }

    /**
     * False only if no concluded triple of a predicate, or of {@code Node.ANY}, has a literal for the representative of
     * its subject or no IRI for that of its predicate. That is quicker to ask than to list them.
     */
    default boolean mayConcludeNonRdf(Node predicate) {
        return true;
    }

    /** The facts that match and are neither true nor false, because they hang on a cycle through {@code Naf}. */
    default Iterator<Atom> undefined(Atom pattern) {
        return Collections.emptyIterator();
    }

    /** Whether the fact was asserted, under just these names. */
    default boolean isAsserted(Atom fact) {
        return assertions(fact) > 0;
    }

    /** How often the fact is asserted, under just these names. */
    int assertions(Atom fact);

    /** The assertions behind a fact, under the names with which they were made, each once. */
    List<Atom> assertedForms(Atom fact);

    /**
     * Tells what may differ from an older snapshot, in time that depends on the change alone.
     *
     * @param wanted the predicates and relations of interest
     * @param facts gets each such fact that came or went, or that is asserted more or less often, under some names
     * @param renamed gets each name of each term that has gained one
     * @return false if there is no telling, so that anything may differ
     */
    default boolean changesSince(Snapshot older, Predicate<Node> wanted, Consumer<Atom> facts, Consumer<Node> renamed) {
        return false;
    }

    /**
     * When a fact came to hold: 0 if it is asserted under some names, negative if it does not hold. Unless equal names
     * play a part, a derived fact follows in one step from facts of lower rank.
     */
    long rank(Atom fact);

    /** See {@link org.rifjena.builtin.CallContext#representative}. */
    Node representative(Node term);

    /** See {@link org.rifjena.builtin.CallContext#names}. */
    List<Node> names(Node term);

    /** The representatives of the terms that have been made equal to others. */
    List<Node> merged();

    /** The number of stored facts that are not asserted, those of hidden relations included. */
    long derivedCount();

    /** What the transaction that made this snapshot has to warn of: calls outside their domain, by rule. */
    List<Diagnostic> warnings();
}
