package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from the evaluation of rules. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum EngineCode implements Code {
    FACT_LIMIT(
            ERROR,
            "reasoning passed the limit of {1} derived facts; {0} was still growing",
            "if the rule has no end, add a condition that bounds it; otherwise raise Rif.Builder.maxFacts(...)"),
    MEMORY_LIMIT(
            ERROR,
            "reasoning reached the limit of memory ({2} MB) after {1} derived facts; {0} was still growing",
            "if the rule has no end, add a condition that bounds it; otherwise give Java more heap with -Xmx"),
    DATA_LIMIT(ERROR, "the data does not fit in the limit of memory ({0} MB)", "give Java more heap with -Xmx"),
    TIME_LIMIT(
            ERROR,
            "reasoning passed the time limit of {1} s; {0} was still running",
            "if the rule has no end, add a condition that bounds it; otherwise raise Rif.Builder.timeout(...)"),
    TERM_LIMIT(
            ERROR,
            "{0} was still making new terms from its own conclusions after {1} s",
            "if the rule has no end, add a condition that bounds it; otherwise set Rif.Builder.timeout(...), which replaces"
                    + " this limit"),
    VALUE_LIMIT(ERROR, "{0} reached a limit: {1}", "add a condition that bounds the values that the rule makes"),
    CANCELLED(ERROR, "reasoning was cancelled while {0} was running", ""),
    EXTERNAL_FAILED(
            ERROR,
            "{1} failed in {0}: {2}",
            "an external must not throw: for arguments that it does not accept, it gives no answer"),
    OUTSIDE_DOMAIN(
            WARNING,
            "{0} derived nothing in {1} case(s) where a built-in has no value; for example, {2}",
            "correct the data, convert the value with a cast, or test it first with the guard of the type"
                    + " that is wanted, pred:is-literal-TYPE");

    private final Template template;

    EngineCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
