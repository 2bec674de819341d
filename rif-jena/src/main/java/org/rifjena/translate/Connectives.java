package org.rifjena.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rifjena.model.And;
import org.rifjena.model.Exists;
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
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;

/** Rewrites the connectives of FLD to the few that are evaluated. Each step looks at the top of a formula only. */
final class Connectives {
    private Connectives() {}

    /** The facts that a frame states, each of which is a frame of one slot, a {@code #} or a {@code ##}. */
    static List<Term> parts(Frame frame) {
        List<Term> parts = new ArrayList<>();
        Term object = frame.object();
        if (object instanceof Member member) {
            parts.add(member);
            object = member.instance();
        } else if (object instanceof Subclass subclass) {
            parts.add(subclass);
            object = subclass.sub();
        }
        for (Slot slot : frame.slots()) {
            parts.add(new Frame(object, List.of(slot), frame.meta()));
        }
        return parts;
    }

    /** Whether a formula is a frame that states some other number of facts than one. */
    static boolean isCompoundFrame(Term formula) {
        return formula instanceof Frame frame
                && (frame.slots().size() != 1
                        || frame.object() instanceof Member
                        || frame.object() instanceof Subclass);
    }

    /** The same as {@code Neg formula}, with the {@code Neg} one level down, unless it stands before a single fact. */
    static Optional<Term> pushed(Neg neg) {
        Term formula = neg.formula();
        UnaryOperator<List<Term>> negated = parts ->
                parts.stream().<Term>map(part -> new Neg(part, neg.meta())).toList();
        if (formula instanceof Neg inner) {
            return Optional.of(inner.formula());
        }
        if (formula instanceof And and) {
            return Optional.of(new Or(negated.apply(and.formulas()), neg.meta()));
        }
        if (formula instanceof Or or) {
            return Optional.of(new And(negated.apply(or.formulas()), neg.meta()));
        }
        if (isCompoundFrame(formula)) {
            return Optional.of(new Or(negated.apply(parts((Frame) formula)), neg.meta()));
        }
        if (formula instanceof Quantified
                || formula instanceof Implies
                || formula instanceof Naf
                || formula instanceof External) {
            throw Refusal.NEG_OF_FORMULA.of(neg);
        }
        return Optional.empty();
    }

    /** The same as a remote formula, with its {@code @} one level down, unless it stands after a single triple. */
    static Optional<Term> pushed(Remote remote) {
        Term formula = remote.formula();
        UnaryOperator<Term> inGraph = part -> new Remote(part, remote.module(), remote.meta());
        if (formula instanceof Exists exists) {
            return Optional.of(new Exists(exists.variables(), inGraph.apply(exists.formula()), exists.meta()));
        }
        if (isCompoundFrame(formula)) {
            return Optional.of(new And(parts((Frame) formula), formula.meta()).map(inGraph));
        }
        return formula instanceof And || formula instanceof Or ? Optional.of(formula.map(inGraph)) : Optional.empty();
    }

    /** The condition under which a formula fails: {@code Forall} and {@code :-} hold if there is no such case. */
    static Term counterexample(Term formula) {
        if (formula instanceof Forall forall) {
            return new Exists(forall.variables(), counterexample(forall.formula()), forall.meta());
        }
        if (formula instanceof Implies implies) {
            return new And(List.of(implies.condition(), counterexample(implies.conclusion())), implies.meta());
        }
        if (formula instanceof And and) {
            return new Or(and.map(Connectives::counterexample).formulas(), and.meta());
        }
        if (formula instanceof Or or) {
            return new And(or.map(Connectives::counterexample).formulas(), or.meta());
        }
        return formula instanceof Naf naf ? naf.formula() : new Naf(formula, formula.meta());
    }
}
