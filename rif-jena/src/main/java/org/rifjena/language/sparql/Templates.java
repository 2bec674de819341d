package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_TripleFn;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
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
        return template.stream().flatMap(Templates::nodes).anyMatch(Templates::isBlank);
    }

    private static Stream<Node> nodes(Triple triple) {
        return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                .flatMap(node -> node.isTripleTerm() ? nodes(node.getTriple()) : Stream.of(node));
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
        Map<Term, List<Term>> guarded = new LinkedHashMap<>();
        for (Triple written : template) {
            List<Node> unbound = nodes(written)
                    .filter(node -> node.isVariable()
                            && !isBlank(node)
                            && !solutions.terms().containsKey(Var.alloc(node)))
                    .toList();
            unbound.forEach(variable -> rule.warn(LanguageCode.NEVER_BOUND, variable));
            if (unbound.isEmpty()
                    && !written.getSubject().isLiteral()
                    && !written.getSubject().isTripleTerm()) {
                Triple triple = Triple.create(
                        simple(written.getSubject()), written.getPredicate(), simple(written.getObject()));
                guarded.put(
                        Formulas.triple(
                                term(triple.getSubject()), term(triple.getPredicate()), term(triple.getObject())),
                        guards(triple));
            }
        }
        if (guarded.isEmpty()) {
            return;
        }
        List<Term> common = new ArrayList<>(guarded.values().iterator().next());
        guarded.values().forEach(common::retainAll);
        List<Term> conclusions = new ArrayList<>();
        guarded.forEach((triple, guards) -> {
            guards.removeAll(common);
            conclusions.add(guards.isEmpty() ? triple : new Implies(triple, Formulas.and(guards), Meta.NONE));
        });
        rule.conclude(
                Formulas.and(conclusions), solutions.and(Formulas.and(common)).condition());
    }

    /** A variable in place of a blank node, or of a triple term that must be built. */
    private Node simple(Node node) {
        if (!isBlank(node)
                && !(node.isTripleTerm()
                        && nodes(node.getTriple()).anyMatch(part -> part.isVariable() || part.isBlank()))) {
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

    private List<Term> guards(Triple triple) {
        List<Expr> guards = new ArrayList<>();
        Node subject = triple.getSubject();
        Node predicate = triple.getPredicate();
        if (subject.isVariable()
                && !(term(subject) instanceof Uniterm)
                && !rule.isResource(term(subject), solutions.condition())) {
            guards.add(new E_LogicalOr(new E_IsIRI(expression(subject)), new E_IsBlank(expression(subject))));
        }
        if (predicate.isVariable()
                && Formulas.triples(solutions.condition()).stream()
                        .noneMatch(frame -> frame.slots().get(0).key().equals(term(predicate)))) {
            guards.add(new E_IsIRI(expression(predicate)));
        }
        if (triple.getObject().isVariable()) {
            guards.add(new E_Bound(expression(triple.getObject())));
        }
        return guards.stream()
                .map(guard -> expressions.test(guard, solutions, scope))
                .filter(guard -> !guard.equals(Formulas.TRUE))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
