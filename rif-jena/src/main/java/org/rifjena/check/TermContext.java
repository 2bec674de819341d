package org.rifjena.check;

import java.util.List;
import java.util.function.BiConsumer;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Naf;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Remote;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;

/** Where a term stands, which decides what it is: a formula, an individual, or the name of something applied. */
enum TermContext {
    /** Directly in a group. */
    SENTENCE,
    /** Under the {@code Forall} of a sentence. */
    CLAUSE,
    CONCLUSION,
    /** Under an odd number of {@code Neg}s in a conclusion, where {@code And} and {@code Or} change places. */
    DENIED_CONCLUSION,
    /** Under a connective in a conclusion. */
    INNER_CONCLUSION,
    /** Inside a remote formula, where it reads a named graph, and nothing that rules conclude. */
    IN_GRAPH,
    CONDITION,
    ARGUMENT,
    DECLARATION,
    PREDICATE,
    FUNCTION,
    /** Inside an {@code External} that is a formula. */
    CALLED_FORMULA,
    /** Inside an {@code External} that is a term. */
    CALLED_TERM,
    /** The key of an external frame. */
    METHOD,
    EXTERNAL_PREDICATE,
    EXTERNAL_FUNCTION;

    boolean isConcluded() {
        return compareTo(INNER_CONCLUSION) <= 0;
    }

    boolean isFormula() {
        return compareTo(CONDITION) <= 0;
    }

    boolean isOperator() {
        return this == PREDICATE || this == FUNCTION || this == EXTERNAL_PREDICATE || this == EXTERNAL_FUNCTION;
    }

    /** Visits a term that stands here and all its parts, each with its own place. */
    void walk(Term term, BiConsumer<Term, TermContext> visitor) {
        visitor.accept(term, this);
        List<Term> parts = term.children();
        for (int i = 0; i < parts.size(); i++) {
            ofPart(term, i, parts).walk(parts.get(i), visitor);
        }
    }

    private TermContext ofPart(Term term, int index, List<Term> parts) {
        boolean last = index == parts.size() - 1;
        if (term instanceof Uniterm) {
            return index == 0 ? operator() : ARGUMENT;
        }
        if (term instanceof External) {
            return isFormula() ? CALLED_FORMULA : CALLED_TERM;
        }
        if (term instanceof Frame frame) {
            boolean classified = frame.object() instanceof Member || frame.object() instanceof Subclass;
            return index == 0 && classified && isFormula()
                    ? this
                    : index % 2 == 1 && this == CALLED_FORMULA ? METHOD : ARGUMENT;
        }
        if (term instanceof Remote) {
            return last || !isFormula() ? ARGUMENT : IN_GRAPH;
        }
        if (term instanceof Aggregate) {
            return last ? CONDITION : DECLARATION;
        }
        if (term instanceof Quantified && !last) {
            return DECLARATION;
        }
        if (!isConnective(term) || !isFormula()) {
            return ARGUMENT;
        }
        if (this == IN_GRAPH) {
            return this;
        }
        if (this == CONDITION || (term instanceof Implies && last)) {
            return CONDITION;
        }
        if ((term instanceof Neg) != (this == DENIED_CONCLUSION)) {
            return DENIED_CONCLUSION;
        }
        return term instanceof Implies
                ? CONCLUSION
                : term instanceof Forall && this == SENTENCE ? CLAUSE : INNER_CONCLUSION;
    }

    private TermContext operator() {
        return switch (this) {
            case CALLED_FORMULA -> EXTERNAL_PREDICATE;
            case CALLED_TERM -> EXTERNAL_FUNCTION;
            case METHOD -> METHOD;
            default -> isFormula() ? PREDICATE : FUNCTION;
        };
    }

    static boolean isConnective(Term term) {
        return term instanceof And
                || term instanceof Or
                || term instanceof Naf
                || term instanceof Neg
                || term instanceof Implies
                || term instanceof Quantified;
    }
}
