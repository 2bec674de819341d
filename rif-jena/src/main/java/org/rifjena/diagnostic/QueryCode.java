package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about queries and entailment. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum QueryCode implements Code {
    OPEN_CONCLUSION(
            ERROR,
            "the variable ?{0} is free, but a conclusion must be closed",
            "write Exists ?{0} (...) around it, or use rif query (query) to list its values"),
    UNSUPPORTED_CONCLUSION(
            ERROR,
            "RIF has no term for {0}, which is in the conclusion",
            "leave out triple terms, and literals typed rif:iri or rif:local"),
    UNDEFINED_ANSWERS(
            WARNING,
            "in {0} case(s) this is neither true nor false, since it rests on a cycle through Naf",
            "only true answers are listed; break the cycle to settle the others"),
    CONSISTENCY_NOT_SETTLED(
            WARNING,
            "the goal holds, but the search ended before it showed that the rules and the data are consistent",
            "if the rules have an end, rif run (validate) checks them in full"),
    INCONSISTENT_PREMISE(
            WARNING,
            "the premise is inconsistent, so it entails everything",
            "the warnings that follow say what contradicts what"),
    UNUSED_NAME(WARNING, "no triple has the {0} {1}, and no rule concludes it", "{2}"),
    NOT_A_FREE_VARIABLE(
            ERROR,
            "a value is given for ?{0}, which is not a free variable of the condition",
            "bind one of {1}, without the question mark");

    private final Template template;

    QueryCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
