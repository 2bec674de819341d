package org.rifjena.language;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.language.RuleDraft.Implication;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Quantified;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.value.Reserved;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/**
 * Makes the triples of a clause match, and be concluded, as RDF terms and not as values. A frame stays as it is where
 * no spelling can matter, which is faster.
 */
final class ByTerm {

    /** The properties whose values are taken to be no literals. Strata follow these only through plain frames. */
    private static final Set<Term> OF_RESOURCES = Stream.of(
                    Namespaces.RDF + "type",
                    Namespaces.RDF + "rest",
                    Namespaces.RDFS + "subClassOf",
                    Namespaces.RDFS + "subPropertyOf",
                    Namespaces.RDFS + "domain",
                    Namespaces.RDFS + "range",
                    Namespaces.OWL + "inverseOf",
                    Namespaces.OWL + "equivalentClass",
                    Namespaces.OWL + "equivalentProperty")
            .map(Const::iri)
            .collect(Collectors.toUnmodifiableSet());

    private final RuleDraft rule;
    private final Set<Term> noted;
    private final Implication clause;
    private final Map<Term, Integer> uses = new HashMap<>();

    /** @param noted the variables that are known to be no literals */
    ByTerm(RuleDraft rule, Set<Term> noted, Implication clause) {
        this.rule = rule;
        this.noted = noted;
        this.clause = clause;
    }

    /** The terms that the triples of a conjunction have where no literal can be. */
    static Set<Term> resources(Term formula) {
        Set<Term> resources = new HashSet<>();
        for (Frame triple : Formulas.triples(formula)) {
            List<Term> terms = triple.children();
            resources.addAll(OF_RESOURCES.contains(terms.get(1)) ? terms : terms.subList(0, 2));
        }
        return resources;
    }

    Implication lowered() {
        count(clause.conclusion(), 1);
        count(clause.condition(), 1);
        Set<Term> known = resources(clause.condition());
        known.addAll(neededAsResources());
        return new Implication(conclusion(clause.conclusion(), known), condition(clause.condition(), known));
    }

    /** A variable in an aggregate tells its members apart, so it is used even if it stands there once. */
    private void count(Term term, int weight) {
        if (term instanceof Var) {
            uses.merge(term, weight, Integer::sum);
        } else if (term instanceof Quantified quantified) {
            count(quantified.formula(), weight);
        } else {
            term.children().forEach(part -> count(part, term instanceof Aggregate ? 2 : weight));
        }
    }

    /** The terms for which a literal would give no triple at all. */
    private Set<Term> neededAsResources() {
        List<Frame> triples = Formulas.triples(clause.conclusion());
        if (triples.size() < Formulas.conjuncts(clause.conclusion()).size() || triples.isEmpty()) {
            return Set.of();
        }
        Set<Term> common = resources(triples.get(0));
        triples.forEach(triple -> common.retainAll(resources(triple)));
        return common;
    }

    private Term conclusion(Term formula, Set<Term> known) {
        if (formula instanceof Implies guarded) {
            return new Implies(
                    conclusion(guarded.conclusion(), known), condition(guarded.condition(), known), Meta.NONE);
        }
        if (formula instanceof Frame triple) {
            Slot slot = triple.slots().get(0);
            return hasOneSpelling(slot.value(), known)
                    ? triple
                    : Formulas.triple(
                            triple.object(), slot.key(), Formulas.call(ExactTerms.VALUE, List.of(slot.value())));
        }
        return formula instanceof And ? formula.map(part -> conclusion(part, known)) : formula;
    }

    private Term condition(Term formula, Set<Term> outside) {
        if (formula instanceof Frame triple) {
            return match(triple, outside);
        }
        if (formula instanceof And) {
            Set<Term> known = resources(formula);
            known.addAll(outside);
            return formula.map(part -> condition(part, known));
        }
        return formula.map(part -> condition(part, outside));
    }

    private Term match(Frame triple, Set<Term> known) {
        Term subject = triple.object();
        Term predicate = triple.slots().get(0).key();
        Term object = triple.slots().get(0).value();
        Node literal = object instanceof Const constant ? Formulas.node(constant) : null;
        if (literal != null && literal.isLiteral() && rule.hasConstantsByValue()) {
            if (!Strings.isString(Values.canonical(literal))) {
                return Formulas.triple(subject, predicate, Formulas.constant(Values.canonical(literal)));
            }
        } else if (hasOneSpelling(object, known)
                || (object instanceof Var
                        && !rule.hasLiteralsAnywhere()
                        && resources(triple).contains(object))
                || uses.getOrDefault(object, 0) == 1) {
            return triple;
        }
        Term value = literal == null ? rule.variable("_value") : Formulas.constant(Values.canonical(literal));
        return Formulas.exists(
                Formulas.and(
                        Formulas.triple(subject, predicate, value),
                        Formulas.call(ExactTerms.SPELLING, List.of(subject, predicate, value, object))),
                triple.children());
    }

    private boolean hasOneSpelling(Term term, Set<Term> known) {
        if (term instanceof Const constant) {
            return constant.isIri()
                    || constant.type().equals(Const.PLAIN_LITERAL)
                    || (constant.type().equals(Reserved.TERM)
                            && constant.lexical().startsWith("_:"));
        }
        return term instanceof Uniterm || (!rule.hasLiteralsAnywhere() && known.contains(term)) || noted.contains(term);
    }
}
