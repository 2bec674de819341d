package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about rules that are well formed, but cannot be evaluated, or not in full. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum TranslationCode implements Code {
    NOT_EVALUATED(ERROR, "{0} can be checked and converted, but not evaluated", "{1}"),
    CANNOT_LIST(
            ERROR,
            "the conclusions cannot be listed: nothing in {0} limits the values of ?{1}",
            "bind ?{1} with a frame or an atom in the condition, or ask about given values with rif query or rif"
                    + " entails"),
    ATOMS_ON_DEMAND(
            WARNING,
            "{0} may have endlessly many conclusions, so only those that other rules need are listed",
            "ask about given values with rif query"),
    INCOMPLETE_SEARCH(
            ERROR,
            "the search is incomplete: nothing limits the values of ?{1} in {0}",
            "give more of the arguments in the query, or bind ?{1} with a frame or an atom in the condition"),
    OVERLAPPING_EQUATIONS(
            ERROR,
            "the search is incomplete: {0} and {1} may give one term two values, for arguments that were not tried",
            "make their conditions exclude each other with opposite comparisons, or write one rule"),
    UNBOUND_NEGATION(
            ERROR,
            "nothing limits the values of ?{1} in {0}, and a Naf or an aggregate needs them all",
            "bind ?{1} with a frame or an atom; to say that there is no such value, write Naf Exists ?{1} (...)"),
    TOO_MANY_CASES(
            ERROR,
            "the Ors of {0} bind each other's variables in more than {1} ways",
            "bind the variables that several Ors share outside them, or in every branch");

    private final Template template;

    TranslationCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
