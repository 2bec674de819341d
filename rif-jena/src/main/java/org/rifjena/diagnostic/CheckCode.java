package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from checking that rules are well formed and within a dialect, and warnings of likely slips. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum CheckCode implements Code {
    UNDECLARED_VARIABLE(ERROR, "?{0} is not declared{1}", "add ?{0} to the Forall of the rule"),
    ILL_FORMED_CONSTANT(ERROR, "{0} is not an {1}", "the form of an {1} is {2}"),
    NUMBER_TOO_LONG(
            ERROR,
            "this number is longer than the limit of {0} digits",
            "if it is a code and not a quantity, write it as a string"),
    UNKNOWN_EXTERNAL(
            ERROR,
            "{0} is not a known external {1}{2}",
            "see docs/builtins.md for the built-ins; register an external of your own as docs/externals.md shows"),
    EXTERNAL_OF_OTHER_KIND(ERROR, "{0} is an external {1}, but is used as a {2}", "{3}"),
    EXTERNAL_NOT_ALLOWED(
            ERROR,
            "{0} cannot be called: {1}",
            "state what it would give as a fact, or register an external of your own"),
    EXTERNAL_ARITY(ERROR, "{0} takes {1} argument(s), not {2}", "{3}"),
    NO_EXTERNAL_SCHEMA(
            ERROR,
            "{0} is an instance of no external schema",
            "call an external by its IRI with positional arguments, as in External(pred:numeric-less-than(?x 5)) or External(?o[ex:method -> ?v])"),
    SEVERAL_CONTEXTS(
            ERROR,
            "{0} is {1} here, but {2} at {3}",
            "a symbol has one context in a document and its imports: use two names, or, if it is meant, start the Document with Dialect(FLD)"),
    VALUE_OUT_OF_PLACE(
            ERROR,
            "the data value {0} cannot be {1}",
            "a data value is only ever an individual; write a name as ex:name, <iri> or _local"),
    OUTSIDE_DIALECT(ERROR, "{0} is outside {1}", "{2}"),
    DIALECT_NOT_DECLARED(
            ERROR, "{0} is outside BLD, and the document has no Dialect line", "start the Document with Dialect(FLD)"),
    UNSAFE_VARIABLE(
            ERROR,
            "the rule is not safe, as {0} requires: ?{1} is not bound{2}",
            "bind ?{1} by an ordinary atom or frame, or by = with a bound term; BLD allows rules that are not safe"),
    SAFENESS_UNDECIDED(
            ERROR,
            "safeness was not decided within the limit of {0} steps",
            "the Or branches bind too many of each other's variables: move some into rules of their own"),
    NO_MATCHING_SIGNATURE(ERROR, "{0} is not well formed: {1}", "{2}"),
    INCOHERENT_DIALECT(ERROR, "the dialect is not coherent: {0}", "correct its definition"),
    SEMANTICS_NOT_EVALUATED(
            ERROR,
            "{0} has the semantics \"{1}\", so its rules can be checked but not evaluated",
            "use a dialect with Horn or well-founded semantics"),
    MISSING_EXTERNAL(WARNING, "{0} is a built-in, but is not called without External", "write External({1})"),
    NO_SUCH_BUILT_IN(
            WARNING,
            "there is no built-in named {0}, so this is read as a name of your own{1}",
            "see docs/builtins.md for the built-ins, which are called inside External(...); give your own names another prefix"),
    OPAQUE_DATATYPE(
            WARNING,
            "{0} is not a datatype of RIF, so its literals are compared only as text{1}",
            "see docs/builtins.md for the datatypes"),
    SINGLE_USE_VARIABLE(WARNING, "?{0} is {1}", "check its spelling, or name it ?_{0} to say that this is meant"),
    SEVERAL_ARITIES(
            WARNING,
            "{0} has {1} here, but {2} at {3}",
            "these never match each other: add what is missing, or use two names"),
    PREDICATE_NEVER_GIVEN(
            WARNING,
            "the predicate {0} is read, but no rule or fact gives it{1}",
            "RDF data gives frames, not atoms: to read it, write ?s[{0} -> ?o] or ?s # {0}"),
    ENDLESS_RECURSION(
            WARNING,
            "this recursion may not end: each round makes a new value with {0}",
            "make sure that a condition bounds it, or that the data has no cycle");

    private final Template template;

    CheckCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
