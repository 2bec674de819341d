package org.rifjena.suite.random;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Naf;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.suite.random.NaiveSolver.Statement;

/** Writes random rules with negation and aggregates, and no other feature, in clingo's language. */
final class AspText {
    private AspText() {}

    static String fact(Triple triple) {
        return atom(
                        NaiveSolver.FRAME,
                        Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                                .map(AspText::constant)
                                .toList())
                + ".\n";
    }

    /** Each property and class is a predicate of its own, so that clingo sees the strata. */
    private static String atom(String relation, List<String> terms) {
        String name = relation;
        if (relation.equals(NaiveSolver.FRAME)) {
            name = terms.get(terms.get(1).endsWith("#type\"") ? 2 : 1);
        }
        return "p" + name.replaceAll("\\W", "_") + (terms.isEmpty() ? "" : "(" + String.join(",", terms) + ")");
    }

    static String rule(Term formula) {
        Term rule = formula instanceof Forall forall ? forall.formula() : formula;
        if (!(rule instanceof Implies implies)) {
            return condition(rule) + ".\n";
        }
        List<Term> heads = implies.conclusion() instanceof And and ? and.formulas() : List.of(implies.conclusion());
        return heads.stream()
                .map(head -> condition(head) + " :- " + condition(implies.condition()) + ".\n")
                .collect(Collectors.joining());
    }

    static String condition(Term formula) {
        if (formula instanceof And and) {
            return and.formulas().stream().map(AspText::condition).collect(Collectors.joining(", "));
        }
        if (formula instanceof Naf naf) {
            return naf.formula() instanceof Exists || naf.formula() instanceof And
                    ? "#count{ 1 : " + condition(naf.formula()) + " } = 0"
                    : "not " + condition(naf.formula());
        }
        if (formula instanceof Exists exists) {
            return condition(exists.formula());
        }
        if (formula instanceof External guard) {
            // Arithmetic on anything but an integer makes clingo drop the instance.
            return "0 * (%1$s + 1) = 0"
                    .formatted(term(((Uniterm) guard.content()).args().get(0)));
        }
        if (formula instanceof Equal equal) {
            return equal.right() instanceof Aggregate aggregate
                    ? aggregate(term(equal.left()), aggregate)
                    : term(equal.left()) + " = " + term(equal.right());
        }
        Statement statement = NaiveSolver.statements(formula).get(0);
        return atom(
                statement.relation(),
                statement.terms().stream().map(AspText::term).toList());
    }

    private static String aggregate(String result, Aggregate aggregate) {
        String tuple = Stream.concat(
                        Stream.of(aggregate.variable().name()),
                        NaiveSolver.freeVariables(aggregate.condition()).stream())
                .collect(Collectors.joining(",V", "V", ""));
        return "%1$s = #%2$s{ %3$s : %4$s }, #inf != %1$s, #sup != %1$s"
                .formatted(
                        result,
                        aggregate.operator().name().toLowerCase(Locale.ROOT),
                        tuple,
                        condition(aggregate.condition()));
    }

    private static String term(Term term) {
        return term instanceof Const constant
                ? constant(constant.lexical(), constant.type())
                : "V" + ((Var) term).name();
    }

    static String constant(Node node) {
        return node.isURI()
                ? constant(node.getURI(), Const.IRI)
                : constant(node.getLiteralLexicalForm(), node.getLiteralDatatypeURI());
    }

    private static String constant(String lexical, String type) {
        return type.equals(Const.IRI) || type.equals(Const.STRING)
                ? "\"" + lexical + "\""
                : new BigDecimal(lexical).toBigIntegerExact().toString();
    }
}
