package org.rifjena.language.jena;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.triple;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.Util;
import org.rifjena.builtin.JenaCall;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Naf;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/**
 * The translation of one Jena rule. Its forward engine joins all patterns first and then makes the calls in order,
 * which fixes what each call finds bound. A rule in a head has the body of the outer rule before its own.
 */
final class RuleClauses {
    private final RuleScope scope;

    RuleClauses(RuleDraft rule, Subset subset) {
        this(new RuleScope(rule, subset));
        rule.constantsByValue();
    }

    private RuleClauses(RuleScope scope) {
        this.scope = scope;
    }

    void translate(Rule rule) {
        if (rule.isBackward() || Stream.of(rule.getHead()).anyMatch(Rule.class::isInstance)) {
            scope.subset.beyond(JenaRuleCode.JENA_BACKWARD_RULE);
        }
        body(rule);
        List<Rule> nested = new ArrayList<>();
        for (ClauseEntry entry : rule.getHead()) {
            if (entry instanceof TriplePattern pattern) {
                scope.conclusions.add(triple(
                        concluded(pattern.getSubject()),
                        concluded(pattern.getPredicate()),
                        concluded(pattern.getObject())));
            } else if (entry instanceof Functor action) {
                new BuiltinCalls(scope, action).inHead();
            } else if (entry instanceof Rule inner) {
                nested.add(inner);
            }
        }
        if (!scope.conclusions.isEmpty()) {
            scope.rule.conclude(and(scope.conclusions), and(scope.conditions));
        }
        for (Rule inner : nested) {
            RuleScope own = scope.nested();
            if (scope.conditions.stream().anyMatch(Naf.class::isInstance)) {
                // A negation is a guard only beside the triples that it guards.
                own.conclusions.addAll(Formulas.triples(and(scope.conclusions)));
            }
            new RuleClauses(own).translate(inner);
        }
    }

    private void body(Rule rule) {
        Set<Node> ahead = new HashSet<>();
        Set<Node> asked = new HashSet<>();
        if (rule.isBackward()) {
            Stream.of(rule.getBody())
                    .flatMap(RuleClauses::variables)
                    .filter(scope::isFree)
                    .forEach(ahead::add);
            Stream.of(rule.getHead()).flatMap(RuleClauses::variables).forEach(asked::add);
        }
        List<Runnable> later = new ArrayList<>();
        for (ClauseEntry entry : rule.getBody()) {
            if (entry instanceof Rule) {
                throw new UnsupportedRule("it has a rule in its body", "look for a ] that is missing or misplaced");
            }
            if (entry instanceof TriplePattern pattern) {
                match(pattern);
                variables(pattern).forEach(ahead::remove);
            } else if (entry instanceof Functor functor) {
                BuiltinCalls call = new BuiltinCalls(scope, functor);
                Set<Node> notYet = Set.copyOf(ahead);
                later.add(() -> call.inBody(notYet, asked));
                if (!call.looksAtBindings()) {
                    variables(functor).forEach(ahead::remove);
                }
            }
        }
        later.forEach(Runnable::run);
    }

    private static Stream<Node> variables(ClauseEntry entry) {
        Stream<Node> nodes = entry instanceof TriplePattern pattern
                ? Stream.of(pattern.getSubject(), pattern.getPredicate(), pattern.getObject())
                : entry instanceof Functor call ? Stream.of(call.getArgs()) : Stream.empty();
        return nodes.flatMap(node -> Functor.isFunctor(node)
                ? variables((Functor) node.getLiteralValue())
                : Stream.of(node).filter(Node::isVariable));
    }

    private void match(TriplePattern pattern) {
        List<Term> tests = new ArrayList<>();
        Term subject = scope.term(pattern.getSubject(), scope::bind);
        Term predicate = scope.term(pattern.getPredicate(), scope::bind);
        Node object = pattern.getObject();
        Term value;
        if (Util.isInstant(object)) {
            // To Jena, the same moment in another timezone is the same value.
            value = scope.hidden("moment");
            tests.add(Formulas.call(JenaCall.iri("equal", "bb"), List.of(value, RuleScope.constant(object))));
        } else {
            value = scope.term(object, scope::bind, literal -> {
                Var argument = scope.hidden("argument");
                tests.add(RuleScope.sameValue(argument, RuleScope.constant(literal)));
                return argument;
            });
        }
        scope.conditions.add(triple(subject, predicate, value));
        scope.conditions.addAll(tests);
    }

    private Term concluded(Node node) {
        return scope.term(node, variable -> {
            scope.subset.beyond(JenaRuleCode.JENA_UNBOUND_VARIABLE, variable, "the head");
            scope.rule.warn(JenaRuleCode.JENA_FREE_IN_HEAD, variable);
            return scope.rule.freshNode(scope.boundTerms());
        });
    }
}
