package org.rifjena.language.sparql;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;
import org.rifjena.language.Formulas;
import org.rifjena.model.Term;

/**
 * What surrounds a pattern that is being translated.
 *
 * @param outer the variables that are substituted into it, as by {@code EXISTS}
 * @param prebound those of them that subqueries see without selecting them
 * @param offered the terms of variables that it will be joined on. Using one saves an equation
 * @param grounded the terms that something else gives a value
 * @param counts whether equal solutions must be told apart
 * @param asserted whether triples match only the data
 */
record PatternScope(
        Solutions outer,
        Set<Var> prebound,
        Map<Var, Term> offered,
        Set<Term> grounded,
        boolean counts,
        boolean asserted) {
    static PatternScope given(Solutions prebound) {
        return new PatternScope(
                prebound,
                prebound.terms().keySet(),
                Map.of(),
                Set.copyOf(prebound.terms().values()),
                false,
                false);
    }

    /** The term that a variable must have where a triple pattern binds it, if that is decided. */
    @Nullable
    Term termOf(Var variable) {
        return outer.isCertain(variable) ? outer.term(variable) : offered.get(variable);
    }

    boolean isGrounded(Node node) {
        return !(node instanceof Var variable) || grounded.stream().anyMatch(term -> term.equals(termOf(variable)));
    }

    /** For a pattern that is joined with some solutions. */
    PatternScope beside(Solutions left) {
        Map<Var, Term> more = new HashMap<>(offered);
        more.putAll(left.certain());
        Set<Term> known = new HashSet<>(grounded);
        known.addAll(left.certain().values());
        return new PatternScope(outer, prebound, more, known, counts, asserted);
    }

    /** For a pattern that is tested for each of some solutions. */
    PatternScope within(Solutions current) {
        Solutions visible = visible(current);
        return new PatternScope(
                visible, prebound, Map.of(), Set.copyOf(visible.terms().values()), false, asserted);
    }

    /** The variables that an expression over some solutions sees. */
    Solutions visible(Solutions current) {
        Solutions visible = current.where(Formulas.TRUE);
        for (Var variable : outer.terms().keySet()) {
            if (outer.isCertain(variable) || !current.terms().containsKey(variable)) {
                visible = visible.with(variable, outer.term(variable), outer.isCertain(variable));
            }
        }
        return visible;
    }

    /** For the pattern of a subquery. */
    PatternScope selecting(Collection<Var> selected) {
        Solutions seen = outer.keeping(variable -> selected.contains(variable) || prebound.contains(variable));
        return new PatternScope(seen, prebound, offered, grounded, counts, asserted);
    }

    PatternScope offering(Map<Var, Term> others) {
        return new PatternScope(outer, prebound, others, grounded, counts, asserted);
    }

    PatternScope counting(boolean value) {
        return new PatternScope(outer, prebound, offered, grounded, value, asserted);
    }

    PatternScope overData(boolean value) {
        return new PatternScope(outer, prebound, offered, grounded, counts, value);
    }
}
