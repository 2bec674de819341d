package org.rifjena.model;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A term or a formula. As in FLD they are one kind of thing, and the place decides: a formula may be an argument, and a
 * constant may be a condition. A dialect says which of these places are allowed.
 */
public sealed interface Term extends Sentence
        permits Const,
                Var,
                Uniterm,
                ListTerm,
                External,
                Aggregate,
                Equal,
                Member,
                Subclass,
                Frame,
                Remote,
                And,
                Or,
                Naf,
                Neg,
                Implies,
                Quantified {
    @Override
    List<Term> children();

    /** A copy with each of the {@link #children()} changed. A declaration changes only into another variable. */
    Term map(UnaryOperator<Term> change);

    /** A copy with another place and annotation. */
    Term withMeta(Meta other);

    /** A copy with no annotation at any level. */
    default Term withoutAnnotations() {
        return map(Term::withoutAnnotations).withMeta(Meta.at(span()));
    }
}
