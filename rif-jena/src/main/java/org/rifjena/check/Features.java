package org.rifjena.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Feature;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Remote;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/** Finds the features of FLD that a statement uses. */
final class Features {
    private final BiConsumer<Feature, Term> found;

    private Features(BiConsumer<Feature, Term> found) {
        this.found = found;
    }

    /** Gives each feature with the first term that shows it, outermost first. */
    static Map<Feature, Term> of(Statement statement) {
        Map<Feature, Term> features = new LinkedHashMap<>();
        statement.walk(new Features(features::putIfAbsent)::visit);
        return features;
    }

    private void visit(Term term, TermContext place) {
        if (place.isOperator()) {
            note(term instanceof Var, Feature.VARIABLE_OPERATOR, term);
            note(!(term instanceof Var || term instanceof Const), Feature.TERM_OPERATOR, term);
        }
        if (TermContext.isConnective(term)) {
            connective(term, place);
        } else if (term instanceof Remote remote) {
            note(!place.isFormula(), Feature.FORMULA_TERM, term);
            found.accept(Feature.REMOTE, term);
            note(place.isConcluded(), Feature.REMOTE_CONCLUSION, term);
            note(!isAboutTriples(remote.formula()), Feature.GENERAL_REMOTE, term);
        } else if (term instanceof Uniterm uniterm) {
            note(place == TermContext.ARGUMENT, Feature.FUNCTION_TERM, term);
            List<NamedArg> named = uniterm.namedArgs();
            note(!named.isEmpty(), Feature.NAMED_ARGUMENTS, term);
            note(
                    named.size() > 1
                            && named.stream().map(NamedArg::name).distinct().count() < named.size(),
                    Feature.REPEATED_ARGUMENT_NAME,
                    term);
        } else if (term instanceof Equal
                || term instanceof Member
                || term instanceof Subclass
                || term instanceof Frame) {
            atomic(term, place);
        } else {
            note(term instanceof Aggregate, Feature.AGGREGATE, term);
            note(term instanceof ListTerm, Feature.GROUND_LIST, term);
            note(
                    term instanceof ListTerm list
                            && (list.rest() != null || list.items().stream().anyMatch(Features::hasOwnVariable)),
                    Feature.GENERAL_LIST,
                    term);
            note(term instanceof External && place.isConcluded(), Feature.EXTERNAL_CONCLUSION, term);
            if (place.isFormula() && !(term instanceof External)) {
                found.accept(
                        term instanceof Const
                                ? Feature.CONSTANT_FORMULA
                                : term instanceof Var ? Feature.VARIABLE_FORMULA : Feature.TERM_FORMULA,
                        term);
            }
        }
    }

    /** Whether a formula asks for at least one triple whichever way it holds, and for nothing else. */
    private static boolean isAboutTriples(Term formula) {
        if (formula instanceof Exists exists) {
            return isAboutTriples(exists.formula());
        }
        if (formula instanceof And || formula instanceof Or) {
            return !formula.children().isEmpty() && formula.children().stream().allMatch(Features::isAboutTriples);
        }
        boolean triples = formula instanceof Member
                || (formula instanceof Frame frame
                        && !frame.slots().isEmpty()
                        && !(frame.object() instanceof Subclass));
        return triples && !hasAggregate(formula);
    }

    private static boolean hasAggregate(Term term) {
        return term instanceof Aggregate || term.children().stream().anyMatch(Features::hasAggregate);
    }

    /** Whether a term has a variable outside its lists, which are looked at in their turn. */
    private static boolean hasOwnVariable(Term term) {
        return term instanceof Var
                || (!(term instanceof ListTerm) && term.children().stream().anyMatch(Features::hasOwnVariable));
    }

    private void atomic(Term term, TermContext place) {
        boolean called = place == TermContext.CALLED_FORMULA || place == TermContext.CALLED_TERM;
        note(!place.isFormula() && !called, Feature.FORMULA_TERM, term);
        if (term instanceof Frame frame) {
            found.accept(called ? Feature.EXTERNAL_FRAME : Feature.FRAME, term);
            boolean classified = frame.object() instanceof Member || frame.object() instanceof Subclass;
            note(classified, Feature.CLASSIFIED_FRAME, term);
            note(
                    place == TermContext.DENIED_CONCLUSION
                            && (classified || frame.slots().size() != 1),
                    Feature.DISJUNCTIVE_CONCLUSION,
                    term);
        } else if (term instanceof Subclass) {
            found.accept(Feature.SUBCLASS, term);
        } else {
            found.accept(term instanceof Equal ? Feature.EQUALITY : Feature.MEMBERSHIP, term);
            note(
                    place.isConcluded(),
                    term instanceof Equal ? Feature.EQUALITY_CONCLUSION : Feature.MEMBERSHIP_CONCLUSION,
                    term);
        }
    }

    private void connective(Term formula, TermContext place) {
        note(!place.isFormula(), Feature.CONNECTIVE_TERM, formula);
        note(formula instanceof Naf, Feature.NAF, formula);
        note(formula instanceof Neg, Feature.NEG, formula);
        note(formula instanceof Neg neg && !reachesAtoms(neg.formula()), Feature.NEG_OF_CONNECTIVE, formula);
        if (place == TermContext.CONDITION) {
            note(formula instanceof Or, Feature.DISJUNCTIVE_CONDITION, formula);
            note(formula instanceof Exists, Feature.EXISTENTIAL_CONDITION, formula);
            note(formula instanceof Forall, Feature.UNIVERSAL_CONDITION, formula);
            note(formula instanceof Implies, Feature.IMPLICATION_CONDITION, formula);
        } else if (place.isConcluded()) {
            boolean denied = place == TermContext.DENIED_CONCLUSION;
            note(denied ? formula instanceof And : formula instanceof Or, Feature.DISJUNCTIVE_CONCLUSION, formula);
            note(formula instanceof Naf, Feature.NAF_CONCLUSION, formula);
            note(formula instanceof Exists, Feature.EXISTENTIAL_CONCLUSION, formula);
            note(
                    denied ? formula instanceof Or : formula instanceof And,
                    place == TermContext.CONCLUSION ? Feature.CONJUNCTIVE_CONCLUSION : Feature.NESTED_CONCLUSION,
                    formula);
            note(formula instanceof Forall && place != TermContext.SENTENCE, Feature.NESTED_CONCLUSION, formula);
            note(
                    formula instanceof Implies && place != TermContext.SENTENCE && place != TermContext.CLAUSE,
                    Feature.NESTED_CONCLUSION,
                    formula);
        }
    }

    /** Whether De Morgan's laws carry a {@code Neg} down to atomic formulas. An inner one is looked at in its turn. */
    private static boolean reachesAtoms(Term formula) {
        if (formula instanceof And || formula instanceof Or) {
            return formula.children().stream().allMatch(Features::reachesAtoms);
        }
        return formula instanceof Neg
                || !(TermContext.isConnective(formula) || formula instanceof External || formula instanceof Remote);
    }

    private void note(boolean shown, Feature feature, Term term) {
        if (shown) {
            found.accept(feature, term);
        }
    }
}
