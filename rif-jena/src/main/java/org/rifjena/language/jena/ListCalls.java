package org.rifjena.language.jena;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.call;
import static org.rifjena.language.Formulas.equal;
import static org.rifjena.language.Formulas.triple;
import static org.rifjena.language.jena.RuleScope.sameValue;

import java.util.List;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.JenaCall;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RdfLists;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** The translation of one call of a built-in that reads several triples: a list, or the values of a property. */
final class ListCalls {
    private final RuleScope scope;
    private final String name;
    private final List<Node> arguments;

    ListCalls(RuleScope scope, String name, List<Node> arguments) {
        this.scope = scope;
        this.name = name;
        this.arguments = arguments;
    }

    /** @param builtin the simple name of its class */
    void inBody(String builtin) {
        Term first = input(0);
        switch (builtin) {
            case "ListContains" -> scope.conditions.add(Formulas.exists(contains(first), scope.boundTerms()));
            case "ListNotContains" -> scope.conditions.add(Formulas.not(contains(first), scope.boundTerms()));
            case "ListEqual" -> scope.conditions.add(sameItems(first, input(1)));
            case "ListNotEqual" -> scope.conditions.add(Formulas.not(sameItems(first, input(1)), scope.boundTerms()));
            case "ListLength" -> {
                Var length = scope.hidden("length");
                scope.conditions.add(RdfLists.length(scope.rule, first, length));
                scope.conditions.add(asInt(length, result(1)));
            }
            case "ListEntry" -> entry(first, input(1));
            default -> countLiterals(first, input(1));
        }
    }

    private Term input(int position) {
        return scope.input(arguments.get(position), name);
    }

    /** Jena's code binds this argument if it is free, and does not look at it otherwise. */
    private Term result(int position) {
        if (scope.isFree(arguments.get(position))) {
            return scope.bind(arguments.get(position));
        }
        scope.rule.warn(JenaRuleCode.JENA_RESULT_IGNORED, name);
        return scope.hidden("ignored");
    }

    /** Jena gives its counts as {@code xsd:int}. */
    private static Term asInt(Term count, Term result) {
        return call(JenaCall.iri("sum", "bbf"), List.of(count, Formulas.integer(0), result));
    }

    private Term member(Term list, Term item) {
        return RdfLists.item(scope.rule, list, scope.hidden("cell"), item);
    }

    private Term contains(Term list) {
        Var item = scope.hidden("item");
        return and(member(list, item), sameValue(item, input(1)));
    }

    /** Each value is in both lists equally often. */
    private Term sameItems(Term one, Term other) {
        Var item = scope.hidden("item");
        Term differs = and(
                call(Namespaces.PRED + "list-contains", List.of(one, item)),
                call(Namespaces.PRED + "numeric-not-equal", List.of(occurrences(item, one), occurrences(item, other))));
        return and(equal(count(one), count(other)), Formulas.not(differs, List.of(one, other)));
    }

    private static Term occurrences(Term item, Term list) {
        return count(call(Namespaces.FUNC + "index-of", List.of(list, item)));
    }

    private static Term count(Term list) {
        return call(Namespaces.FUNC + "count", List.of(list));
    }

    private void entry(Term list, Term index) {
        Var cell = scope.hidden("cell");
        Var whole = scope.hidden("length");
        Var rest = scope.hidden("length");
        Term position = call(Namespaces.XS + "integer", List.of(RuleScope.value(index)));
        scope.conditions.add(and(
                RdfLists.length(scope.rule, list, whole),
                equal(rest, call(Namespaces.FUNC + "numeric-subtract", List.of(whole, position))),
                RdfLists.length(scope.rule, cell, rest),
                RdfLists.item(scope.rule, list, cell, result(2))));
    }

    private void countLiterals(Term subject, Term predicate) {
        Var object = scope.hidden("object");
        Var value = scope.hidden("value");
        Term isValue = and(
                triple(subject, predicate, object),
                call(JenaCall.iri("isLiteral", "b"), List.of(object)),
                equal(value, RuleScope.value(object)));
        Term count = Formulas.aggregate(
                Aggregate.Operator.COUNT,
                value,
                List.of(subject, predicate),
                Formulas.exists(isValue, List.of(subject, predicate, value)));
        Var number = scope.hidden("count");
        Var result = scope.hidden("count");
        scope.conditions.add(and(equal(number, count), asInt(number, result)));
        scope.give(arguments.get(2), result, name);
    }

    /** @param builtin the simple name of its class */
    void inHead(String builtin) {
        Var item = scope.hidden("item");
        switch (builtin) {
            case "ListMapAsSubject" -> conclude(triple(item, input(1), input(2)), member(input(0), item));
            case "ListMapAsObject" -> conclude(triple(input(0), input(1), item), member(input(2), item));
            default -> {
                Var other = scope.hidden("item");
                conclude(
                        triple(item, Const.iri(Namespaces.OWL + "differentFrom"), other),
                        and(
                                member(input(0), item),
                                member(input(0), other),
                                call(JenaCall.iri("notEqual", "bb"), List.of(item, other))));
            }
        }
    }

    private void conclude(Term conclusion, Term condition) {
        scope.conclusions.add(new Implies(conclusion, condition, Meta.NONE));
    }
}
