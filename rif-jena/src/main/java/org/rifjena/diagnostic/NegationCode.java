package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from the evaluation of {@code Naf} and aggregates. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum NegationCode implements Code {
    RECURSIVE_AGGREGATE(
            ERROR,
            "an aggregate in {0} depends on its own result: {1}",
            "break the cycle in the data, or conclude the result under a property or class that the aggregate does"
                    + " not read. Only Min, Max, and a Sum or Count against a threshold, run over cyclic data"),
    EQUALITY_IN_CYCLE(
            ERROR,
            "an equality depends on a Naf or an aggregate in {0}, within a cycle: {1}",
            "conclude the equality from positive conditions, or use a property of your own in its place. Under OWL,"
                    + " functional properties, keys and cardinalities conclude equalities too"),
    NOT_STRATIFIED(
            ERROR,
            "the jena engine runs only stratified rules, and a Naf in {0} depends on its own result: {1}",
            "use the indexed engine, which gives such rules their well-founded meaning"),
    UNSETTLED(
            ERROR,
            "a Naf or an aggregate in {0} keeps changing its own result",
            "do not negate or count what every term is, such as rdfs:Resource or owl:Thing"),
    ENDLESS_IMPROVEMENT(
            ERROR,
            "{0} reached a limit: the result of its aggregate for {1} keeps getting better round a cycle",
            "remove the cycle from the data, as one of negative length, or bound the value with afn:max or afn:min"),
    UNDEFINED_AGGREGATE(
            ERROR,
            "an aggregate in {0} ranges over facts that are neither true nor false",
            "break the cycle through Naf that leaves them undefined"),
    UNDEFINED_FACTS(
            WARNING,
            "{1} fact(s) are neither true nor false, and are left out; for example, {2}",
            "they hang on a cycle through Naf in {0}, as a drawn position of a game does");

    private final Template template;

    NegationCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
