package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages about stable models, and about the clingo process that finds them. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum StableCode implements Code {
    NO_CLINGO(
            ERROR,
            "stable models need clingo, and {0} cannot be run; install conda-forge's clingo or Debian's gringo",
            "put it on the PATH, or name it with Rif.Builder.clingo(...)"),
    CLINGO_FAILED(
            ERROR,
            "the search for stable models failed in {0}: {1}",
            "check that it is clingo 5.4 or later, and that it has enough memory"),
    NO_STABLE_MODEL(
            ERROR,
            "inconsistent: the rules and the data have no stable model",
            "every choice breaks a constraint, or some fact depends on its own Naf; leave constraints out to find which"),
    NOT_UNDER_STABLE(
            ERROR,
            "{0} does not support the stable semantics",
            "use rif models, run, query or entails, or choose the well-founded semantics"),
    NOT_STABLE(
            ERROR,
            "only the stable semantics has several models",
            "choose it with Rif.Builder.semantics(\"stable\"), or Dialect(CASPD)"),
    NOT_GROUNDED(ERROR, "{0} cannot be grounded for the stable semantics: {1}", "{2}");

    private final Template template;

    StableCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
