package org.rifjena.engine;

import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Relation;
import org.rifjena.value.Terms;
import org.rifjena.value.Vocabulary;

/** Predicates and facts in the words of a message. */
public final class CycleWording {
    private CycleWording() {}

    /** Nothing for a hidden relation. */
    static Optional<String> of(PredicateKey predicateKey) {
        if (predicateKey.predicate() instanceof Relation relation) {
            return relation.role() == Relation.Role.APPLICATION
                    ? Optional.of(predicateKey.type().equals(Node.ANY) ? "any atom" : term(predicateKey.type()))
                    : name(relation);
        }
        if (predicateKey.predicate().equals(Vocabulary.TYPE)) {
            return Optional.of(
                    predicateKey.type().equals(Node.ANY) ? "any class" : "the class " + term(predicateKey.type()));
        }
        return Optional.of(
                predicateKey.equals(PredicateKey.ANY_TRIPLE) ? "any property" : term(predicateKey.predicate()));
    }

    private static Optional<String> name(Relation relation) {
        if (relation.role() == Relation.Role.DENIAL) {
            return Optional.of(
                    relation.symbol() instanceof Relation denied
                            ? "Neg " + name(denied).orElse("")
                            : "Neg");
        }
        if (relation.equals(Relation.SUBCLASS)) {
            return Optional.of("##");
        }
        return relation.role() == Relation.Role.ATOM ? Optional.of(term(relation.symbol())) : Optional.empty();
    }

    public static String of(Atom fact) {
        if (fact.is(Relation.Role.APPLICATION)) {
            return of(fact.unapplied());
        }
        List<String> terms = fact.arguments().stream().map(CycleWording::term).toList();
        if (fact.predicate().equals(Vocabulary.TYPE)) {
            return String.join(" # ", terms);
        }
        return fact.predicate() instanceof Relation relation
                ? name(relation).orElse("") + "(" + String.join(" ", terms) + ")"
                : terms.get(0) + "[" + term(fact.predicate()) + " -> " + terms.get(1) + "]";
    }

    public static String term(Node term) {
        return term.isBlank() ? "[]" : Terms.show(term);
    }
}
