package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about settings, about models, and about what rules and data say together. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum ReasonerCode implements Code {
    BAD_SETTING(ERROR, "{0} cannot be {1}", "give {2}"),
    NOTHING_TO_LIST(WARNING, "no rule concludes the predicate <{0}> that was asked for", "{1}"),
    UNWATCHABLE_GRAPH(
            ERROR,
            "this graph can change without telling a model, and has more than the {0} triples that a model compares at"
                    + " each read",
            "read TDB2 in a read transaction; or use the transactional dataset, RuleSet.dataset(base) or rj:Dataset;"
                    + " or copy the graph into an in-memory model"),
    TERM_TOO_LONG(
            ERROR,
            "the term {0}... is longer than {1} characters when written out",
            "ask for its parts, or add a condition that bounds it"),
    BAD_PREDICATE(
            ERROR,
            "the predicate {0} that was asked for has no known prefix",
            "{1}give a full IRI, or declare the prefix with Rif.Builder.prefix(...)"),
    CONSTRAINT_VIOLATED(
            ERROR,
            "inconsistent: {0} is violated{1}",
            "correct the data or the rule; Rif.Builder.onInconsistency(\"warn\") carries on regardless"),
    VIOLATIONS_NOT_LISTED(
            ERROR,
            "inconsistent: {0} is violated {1} more time(s); only {2} are listed",
            "correct those and run again; a query for the rule's condition lists them all"),
    VALUES_CLASH(
            ERROR,
            "inconsistent: {0} makes {1} and {2} equal, but they are different values",
            "correct the data or the rule; Rif.Builder.onInconsistency(\"warn\") carries on regardless");

    private final Template template;

    ReasonerCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
