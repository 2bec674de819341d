package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.language.Formulas;
import org.rifjena.model.Term;
import org.rifjena.value.Reserved;

/**
 * The solutions of a pattern, as a RIF condition.
 *
 * @param terms the RIF term of each variable that is in scope
 * @param optional those of the variables whose term may be {@link #UNBOUND}
 * @param hidden the terms that tell equal solutions apart, where these are counted
 */
record Solutions(Term condition, Map<Var, Term> terms, Set<Var> optional, List<Term> hidden) {
    static final Term UNBOUND = Formulas.constant(Reserved.UNBOUND);

    /** The one solution that binds nothing. */
    static final Solutions UNIT = of(Formulas.TRUE, Map.of());

    static Solutions of(Term condition, Map<Var, Term> terms) {
        return new Solutions(condition, terms, Set.of(), List.of());
    }

    /** The condition that the term of an optional variable is bound. */
    static Term isBound(Term term) {
        return Formulas.call(SparqlExternals.IS_BOUND, List.of(term));
    }

    static Term isUnbound(Term term) {
        return Formulas.equal(term, UNBOUND);
    }

    Term term(Var variable) {
        return terms.getOrDefault(variable, UNBOUND);
    }

    boolean isCertain(Var variable) {
        return terms.containsKey(variable) && !optional.contains(variable);
    }

    /** The variables that every solution binds. */
    Map<Var, Term> certain() {
        Map<Var, Term> certain = new LinkedHashMap<>(terms);
        certain.keySet().removeAll(optional);
        return certain;
    }

    /** The terms that are not all the same in any two solutions. */
    List<Term> identity() {
        return Stream.concat(terms.values().stream(), hidden.stream())
                .distinct()
                .toList();
    }

    Solutions and(Term more) {
        return where(Formulas.and(condition, more));
    }

    Solutions where(Term other) {
        return new Solutions(other, terms, optional, hidden);
    }

    Solutions with(Var variable, Term term, boolean isCertain) {
        Map<Var, Term> more = new LinkedHashMap<>(terms);
        more.put(variable, term);
        Set<Var> uncertain = new HashSet<>(optional);
        if (isCertain) {
            uncertain.remove(variable);
        } else {
            uncertain.add(variable);
        }
        return new Solutions(condition, more, uncertain, hidden);
    }

    Solutions hiding(List<Term> others) {
        return new Solutions(condition, terms, optional, others);
    }

    /** With only some of the variables in scope. */
    Solutions keeping(Predicate<Var> kept) {
        Map<Var, Term> fewer = new LinkedHashMap<>(terms);
        fewer.keySet().removeIf(kept.negate());
        return new Solutions(condition, fewer, optional.stream().filter(kept).collect(Collectors.toSet()), hidden);
    }

    /** The compatible pairs of these solutions and others. */
    Solutions join(Solutions right, Function<Var, Term> fresh) {
        List<Term> conditions = new ArrayList<>(List.of(condition, right.condition));
        Map<Var, Term> all = new LinkedHashMap<>(terms);
        Set<Var> uncertain = new HashSet<>(optional);
        uncertain.addAll(right.optional);
        right.terms.forEach((variable, other) -> {
            Term own = all.putIfAbsent(variable, other);
            if (isCertain(variable) || right.isCertain(variable)) {
                uncertain.remove(variable);
            }
            if (own == null || own.equals(other)) {
                return;
            }
            Term same = Formulas.equal(own, other);
            if (isCertain(variable)) {
                conditions.add(right.isCertain(variable) ? same : Formulas.or(same, isUnbound(other)));
            } else if (right.isCertain(variable)) {
                conditions.add(Formulas.or(same, isUnbound(own)));
                all.put(variable, other);
            } else {
                Term merged = fresh.apply(variable);
                conditions.add(Formulas.or(
                        Formulas.and(isUnbound(own), Formulas.equal(merged, other)),
                        Formulas.and(isUnbound(other), Formulas.equal(merged, own)),
                        Formulas.and(same, Formulas.equal(merged, own))));
                all.put(variable, merged);
            }
        });
        return new Solutions(
                Formulas.and(conditions),
                all,
                uncertain,
                Stream.concat(hidden.stream(), right.hidden.stream()).toList());
    }
}
