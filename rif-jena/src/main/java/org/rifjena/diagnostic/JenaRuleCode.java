package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages about rules in Jena's own syntax that the indexed engine cannot run. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum JenaRuleCode implements Code {
    JENA_BACKWARD_RULE(
            ERROR,
            "{0} is or holds a backward rule",
            "write it as one forward rule, with ->, or keep GenericRuleReasoner for it"),
    JENA_IMPURE_BUILTIN(
            ERROR,
            "{0} calls {1}, which is not one of the pure built-ins of Jena",
            "docs/from-jena-rules.md gives the RIF for each built-in that has one"),
    JENA_HEAD_ACTION(ERROR, "{0} has the action {1} in its head", "a head may hold only triples"),
    JENA_FUNCTOR_TERM(
            ERROR,
            "{0} has the functor {1} inside a triple or a call",
            "write the rule in RIF, which has function terms"),
    JENA_UNBOUND_VARIABLE(
            ERROR,
            "in {0}, nothing binds {1} before it is used in {2}",
            "bind it in a triple pattern or an earlier built-in; for a new blank node, use makeSkolem"),
    JENA_BUILTIN_ARITY(ERROR, "{0} calls {1} with {2} argument(s)", "it takes {3}");

    private final Template template;

    JenaRuleCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
