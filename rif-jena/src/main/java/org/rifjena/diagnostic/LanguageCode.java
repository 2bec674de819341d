package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about rules in languages other than RIF. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum LanguageCode implements Code {
    MALFORMED_RULES(ERROR, "this is not {0}: {1}", "{2}"),
    ILL_FORMED_RULE(ERROR, "{0}", "the elements of a body take effect in the order in which they are written"),
    UNSUPPORTED_RULE(
            ERROR, "{0} cannot run: {1}", "{2}; or leave such rules out with Rif.Builder.skipUnsupported(true)"),
    RULE_SKIPPED(WARNING, "{0} is left out: {1}", "{2}"),
    EMPTY_RULES(WARNING, "this file has no rules", "check that it is the right file, and that it was written in full"),
    RULES_IN_DATA(
            WARNING,
            "{0} holds {1} {2} rule(s), which do not run",
            "give the file that holds them as rules, as in rif run FILE; its other triples are still data"),
    IMPORTS_NOT_FOLLOWED(
            WARNING,
            "rules and shapes are not looked for in what this file imports: {0}",
            "if it needs theirs, give those files as rules too"),
    NOT_STRATIFIABLE(
            ERROR,
            "{0} has {1}, and reads what follows from its own conclusions, which {2} forbids",
            "NOT DATA and WHERE DATA read the data alone"),
    NEGATION_IN_CYCLE(
            WARNING,
            "{0} negates or counts what may follow from its own conclusions",
            "the order of firing plays no part here: each fact is decided after those that it rests on, and one that"
                    + " rests on its own absence is left out, with a warning"),
    ORDER_IGNORED(
            WARNING,
            "{0} negates or counts what a rule of a higher order may conclude, and sees those conclusions",
            "rules run to a fixpoint, and a negation is decided after all that it reads, whatever the order"),
    NEW_NODES_IN_CYCLE(
            WARNING,
            "{0} makes new nodes, and reads what follows from them, so it may never end",
            "if it reaches a limit, add a condition that the new nodes do not meet"),
    NO_TARGET(
            WARNING,
            "the shape {0} has rules and no target, so they never fire",
            "give it a target; if it is a class, say so in a file that is given as rules"),
    NEVER_BOUND(
            WARNING,
            "{0} has {1} in its template, and nothing binds it, so those triples are never concluded",
            "check its spelling, and that a subquery selects it"),
    FIXED_VALUE(
            WARNING, "in {0}, {1} gives {2}", "conclusions are kept up to date, so a rule must answer alike each time");

    private final Template template;

    LanguageCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
