package org.rifjena.language.jena;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.builtin.PureBuiltin;

/** A literal that a rule makes a subject keeps its value. To keep its spelling too makes all joins slower. */
final class LiteralSubjects {
    private LiteralSubjects() {}

    /** Whether one rule may conclude such a triple, and one may show how its subject is spelled. */
    static boolean areReadBack(List<Rule> rules) {
        Set<Node> concluded = rules.stream()
                .flatMap(rule -> JenaRuleSet.patterns(rule.getHead()))
                .map(TriplePattern::getPredicate)
                .collect(Collectors.toSet());
        boolean isOpen = concluded.stream().anyMatch(Node::isVariable);
        return rules.stream().anyMatch(LiteralSubjects::makesOne)
                && rules.stream()
                        .anyMatch(rule -> shown(rule).anyMatch(term -> {
                            List<Node> predicates = JenaRuleSet.patterns(rule.getBody())
                                    .filter(pattern -> pattern.getSubject().equals(term))
                                    .map(TriplePattern::getPredicate)
                                    .toList();
                            return term.isVariable()
                                    && !predicates.isEmpty()
                                    && predicates.stream()
                                            .allMatch(it -> isOpen || it.isVariable() || concluded.contains(it));
                        }));
    }

    private static boolean makesOne(Rule rule) {
        return JenaRuleSet.patterns(rule.getHead())
                .map(TriplePattern::getSubject)
                .filter(subject -> subject.isLiteral() || subject.isVariable())
                .anyMatch(subject -> JenaRuleSet.patterns(rule.getBody())
                        .noneMatch(pattern -> pattern.getSubject().equals(subject)));
    }

    private static Stream<Node> shown(Rule rule) {
        Stream<Node> computedWith = Stream.of(rule.getBody())
                .flatMap(entry -> entry instanceof Functor call
                                && call.getImplementor() != null
                                && PureBuiltin.of(call.getImplementor()).orElse(null) != PureBuiltin.TEST
                        ? Stream.of(call.getArgs())
                        : Stream.<Node>empty());
        return Stream.concat(JenaRuleSet.patterns(rule.getHead()).map(TriplePattern::getObject), computedWith);
    }
}
