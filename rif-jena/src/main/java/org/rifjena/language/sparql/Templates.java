package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_TripleFn;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.model.Const;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Or;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;

/** Concludes a template. As in SPARQL, a triple with an unbound variable, or one that RDF does not allow, is left out. */
final class Templates {
    private final RuleDraft rule;
    private final Expressions expressions;
    private final PatternScope scope;
    private final List<Term> identity;
    private final Map<Node, Var> made = new HashMap<>();
    private Solutions solutions;

    Templates(RuleDraft rule, Expressions expressions, Solutions solutions, PatternScope scope) {
        this.rule = rule;
        this.expressions = expressions;
        this.scope = scope;
        this.solutions = solutions;
        this.identity = solutions.identity();
    }

    static boolean hasBlankNodes(List<Triple> template) {
        return template.stream().flatMap(SparqlText::nodes).anyMatch(Templates::isBlank);
    }

    private static boolean isBlank(Node node) {
        return node.isBlank() || Var.isBlankNodeVar(node);
    }

    /** The expression that builds a term which may have variables. */
    static Expr expression(Node node) {
        if (node.isTripleTerm()) {
            Triple triple = node.getTriple();
            return new E_TripleFn(
                    expression(triple.getSubject()), expression(triple.getPredicate()), expression(triple.getObject()));
        }
        return node.isVariable() ? new ExprVar(node) : NodeValue.makeNode(node);
    }

    void conclude(List<Triple> template) {
        List<Frame> triples = new ArrayList<>();
        for (Triple written : template) {
            List<Node> unbound = SparqlText.nodes(written)
                    .filter(node -> node.isVariable()
                            && !isBlank(node)
                            && !solutions.terms().containsKey(Var.alloc(node)))
                    .toList();
            unbound.forEach(variable -> rule.warn(LanguageCode.NEVER_BOUND, variable));
            if (unbound.isEmpty()
                    && !written.getSubject().isLiteral()
                    && !written.getSubject().isTripleTerm()) {
                triples.add(Formulas.triple(
                        term(simple(written.getSubject())),
                        term(written.getPredicate()),
                        term(simple(written.getObject()))));
            }
        }
        if (!triples.isEmpty()) {
            cases(solutions.condition()).forEach(condition -> conclude(triples, condition));
        }
    }

    /**
     * Multiplies out the first union that has a variable as a predicate. Its branches are best joined with the rest of
     * the rule, for on their own they may match the whole graph.
     */
    private static List<Term> cases(Term condition) {
        List<Term> parts = Formulas.conjuncts(condition);
        for (int i = 0; i < parts.size(); i++) {
            Term before = Formulas.and(parts.subList(0, i));
            Term after = Formulas.and(parts.subList(i + 1, parts.size()));
            if (parts.get(i) instanceof Or union
                    && union.formulas().stream()
                            .flatMap(branch -> Formulas.triples(branch).stream())
                            .anyMatch(triple -> !(predicate(triple) instanceof Const))) {
                return union.formulas().stream()
                        .map(branch -> Formulas.and(before, branch, after))
                        .toList();
            }
        }
        return List.of(condition);
    }

    private static Term predicate(Frame triple) {
        return triple.slots().get(0).key();
    }

    private void conclude(List<Frame> triples, Term condition) {
        Map<Term, List<Term>> guarded = new LinkedHashMap<>();
        triples.forEach(triple -> guarded.put(triple, guards(triple, condition)));
        List<Term> common = new ArrayList<>(guarded.values().iterator().next());
        guarded.values().forEach(common::retainAll);
        List<Term> conclusions = new ArrayList<>();
        guarded.forEach((triple, guards) -> {
            guards.removeAll(common);
            conclusions.add(guards.isEmpty() ? triple : new Implies(triple, Formulas.and(guards), Meta.NONE));
        });
        rule.conclude(Formulas.and(conclusions), Formulas.and(condition, Formulas.and(common)));
    }

    /** A variable in place of a blank node, or of a triple term that must be built. */
    private Node simple(Node node) {
        if (!isBlank(node)
                && !(node.isTripleTerm()
                        && SparqlText.nodes(node.getTriple()).anyMatch(part -> part.isVariable() || part.isBlank()))) {
            return node;
        }
        Var variable = made.get(node);
        if (variable == null) {
            variable = Var.alloc("?made" + made.size());
            made.put(node, variable);
            if (isBlank(node)) {
                solutions = solutions.with(variable, rule.freshNode(identity), true);
            } else {
                Triple triple = node.getTriple();
                Node built = NodeFactory.createTripleTerm(
                        simple(triple.getSubject()), triple.getPredicate(), simple(triple.getObject()));
                solutions = expressions.extend(solutions, new VarExprList(variable, expression(built)), scope);
                rule.tripleTerm(solutions.term(variable), triple.getPredicate());
            }
        }
        return variable;
    }

    private Term term(Node node) {
        return node.isVariable() ? solutions.term(Var.alloc(node)) : Formulas.constant(node);
    }

    private List<Term> guards(Frame triple, Term condition) {
        List<Term> guards = new ArrayList<>();
        Term subject = triple.object();
        Term predicate = predicate(triple);
        Term object = triple.slots().get(0).value();
        if (!(subject instanceof Uniterm || isIri(subject) || rule.isResource(subject, condition))) {
            guards.add(Formulas.call(SparqlExternals.IS_SUBJECT, List.of(subject)));
        }
        if (!isIri(predicate)
                && Formulas.triples(condition).stream()
                        .map(Templates::predicate)
                        .noneMatch(predicate::equals)) {
            guards.add(Formulas.call(SparqlExternals.IS_PREDICATE, List.of(predicate)));
        }
        if (solutions.optional().stream().map(solutions::term).anyMatch(object::equals)) {
            guards.add(Solutions.isBound(object));
        }
        return guards;
    }

    private static boolean isIri(Term term) {
        return term instanceof Const constant && constant.isIri();
    }
}
