package org.rifjena.language.jena;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.value.Reserved;

/** What the body of a rule has said so far: its conditions, and the terms that its bound variables stand for. */
final class RuleScope {
    final RuleDraft rule;
    final Subset subset;
    final List<Term> conditions = new ArrayList<>();
    final List<Term> conclusions = new ArrayList<>();
    private final Map<Node, Term> bound = new LinkedHashMap<>();

    RuleScope(RuleDraft rule, Subset subset) {
        this.rule = rule;
        this.subset = subset;
    }

    /** The scope of a rule in the head of this one. */
    RuleScope nested() {
        RuleScope inner = new RuleScope(rule, subset);
        inner.conditions.addAll(conditions);
        inner.bound.putAll(bound);
        return inner;
    }

    boolean isFree(Node node) {
        return !node.isConcrete() && !bound.containsKey(node);
    }

    List<Term> boundTerms() {
        return List.copyOf(bound.values());
    }

    /** The RIF variable for a free one, which is bound from now on unless it is a wildcard. */
    Term bind(Node variable) {
        return bind(variable, unbound(variable));
    }

    Term bind(Node variable, Term term) {
        if (variable instanceof Node_RuleVariable named && named.getIndex() >= 0) {
            bound.put(variable, term);
        }
        return term;
    }

    /** A new RIF variable with the name of one of the rule. */
    Var unbound(Node variable) {
        String name = variable.isVariable() ? variable.getName().replaceFirst("^\\?", "") : "";
        return rule.variable(name.isEmpty() ? "any" : name);
    }

    Var hidden(String role) {
        return rule.variable(Reserved.HIDDEN + role);
    }

    /** The term for an argument that a built-in needs. */
    Term input(Node node, String builtin) {
        return term(node, variable -> {
            subset.beyond(JenaRuleCode.JENA_UNBOUND_VARIABLE, variable, builtin);
            throw new UnsupportedRule(
                    "nothing binds " + variable + " before it is used in " + builtin,
                    "bind it in a triple pattern or an earlier built-in");
        });
    }

    /** @param free gives the term for each occurrence of a variable that is not bound */
    Term term(Node node, Function<Node, Term> free) {
        return term(node, free, RuleScope::constant);
    }

    /** @param inFunctor gives the term for a literal that is an argument of a functor */
    Term term(Node node, Function<Node, Term> free, Function<Node, Term> inFunctor) {
        if (!node.isConcrete()) {
            Term known = bound.get(node);
            return known == null ? free.apply(node) : known;
        }
        if (!Functor.isFunctor(node)) {
            return constant(node);
        }
        Functor functor = (Functor) node.getLiteralValue();
        subset.beyond(JenaRuleCode.JENA_FUNCTOR_TERM, functor.getName());
        return Formulas.atom(
                Const.iri(Reserved.FUNCTOR + URLEncoder.encode(functor.getName(), UTF_8)),
                Stream.of(functor.getArgs())
                        .map(part -> part.isLiteral() && !Functor.isFunctor(part)
                                ? inFunctor.apply(part)
                                : term(part, free, inFunctor))
                        .toList());
    }

    /** A bare word is a relative IRI to Jena, which RIF would resolve. */
    static Const constant(Node node) {
        return node.isURI() && node.getURI().indexOf(':') < 0
                ? new Const(Reserved.write(node), Reserved.TERM, Meta.NONE)
                : Formulas.constant(node);
    }

    static Term value(Term term) {
        return term instanceof Const constant && !constant.type().equals(Reserved.TERM)
                ? term
                : Formulas.call(ExactTerms.VALUE, List.of(term));
    }

    static Term sameValue(Term one, Term other) {
        return Formulas.equal(value(one), value(other));
    }

    /** Binds a result if it is free, and compares it by value if not, as Jena's built-ins do. */
    void give(Node result, Term term, String builtin) {
        if (isFree(result)) {
            conditions.add(Formulas.equal(bind(result), term));
        } else {
            conditions.add(sameValue(input(result, builtin), term));
        }
    }
}
