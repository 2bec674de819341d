package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/**
 * Messages from reading RIF in any syntax, and from the presentation syntax. Most warnings here are departures from the
 * standard: each is given once in a file, and is an error in strict reading.
 */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum SyntaxCode implements Code {
    RULES_EXCEED_HEAP(
            ERROR,
            "this document does not fit in the Java heap",
            "give Java more heap, for example with JAVA_OPTS=-Xmx4g, or give facts as RDF with Rif.Builder.data(...)"),
    RULES_TOO_LARGE(
            ERROR,
            "the file is larger than the limit of {0} MB for a RIF document",
            "give facts as RDF with Rif.Builder.data(...), or split the rules into documents that import each other"),
    NESTED_TOO_DEEPLY(
            ERROR,
            "terms, formulas and groups are nested more than {0} deep",
            "name an inner part with a variable or a rule of its own; And, Or and List take any number of members"),
    TOO_MANY_ERRORS(ERROR, "stopped after {0} errors", "correct these, and try again"),
    RULES_ENCODING(ERROR, "the text is not valid {0}", "save the file as UTF-8"),
    NOT_TEXT(
            ERROR,
            "this is {0}, not a RIF document",
            "give the rules as text: presentation syntax, RIF XML or RIF in RDF"),
    EMPTY_DOCUMENT(
            ERROR,
            "there is no RIF here",
            "check that this is the right file; a document with no rules is written Document()"),
    UNEXPECTED_TOKEN(ERROR, "expected {0}, but found {1}", "{2}"),
    UNEXPECTED_CHARACTER(ERROR, "{0} has no meaning here", "{1}"),
    UNCLOSED(ERROR, "{0} is still open at {1}", "add the missing {2}"),
    BAD_ESCAPE(
            ERROR,
            "{0} is not a character",
            "write \\u with 4 hexadecimal digits or \\U with 8, or \\\\ for a backslash"),
    UNDECLARED_PREFIX(
            ERROR,
            "the prefix {0} is not declared{1}",
            "declare it with Prefix({0} <iri>), or with Rif.Builder.prefix(...)"),
    CONFLICTING_DIRECTIVE(ERROR, "{0} is already declared as <{1}>", "remove one of the two declarations"),
    UNRESOLVED_IRI(
            ERROR, "the relative IRI <{0}> cannot be resolved: {1}", "write the IRI in full, or declare Base(<iri>)"),
    MIXED_ARGUMENTS(
            ERROR,
            "named and positional arguments are mixed",
            "name all the arguments, as in p(from -> ?x to -> ?y), or none"),
    BAD_ANNOTATION(ERROR, "{0}", "an annotation is (* <id> object[key -> value] *), and either part may be left out"),
    PRODUCTION_RULES(
            ERROR,
            "{0} to RIF-PRD, the production rule dialect, which is not supported",
            "state what follows as conclusion :- condition; rules here add facts, and never retract or change them"),
    MODULE_DIRECTIVE(
            ERROR,
            "FLD's Module directive is not supported",
            "use Import for other rules; formula@graph reads a named graph of the data, and needs no directive"),
    EXTERNAL_LOCATION(
            ERROR,
            "FLD's External with a location is not supported",
            "leave the location out: an external is found by its name, among the built-ins and those that you register"),
    UNSUPPORTED_SORT(
            ERROR,
            "the sort {0} is not supported on this variable",
            "give a datatype such as xs:long or xs:string as the sort, or leave the sort out"),
    CONFLICTING_SORTS(ERROR, "?{0} has two sorts, {1} and {2}", "give the variable one sort"),
    MISSPELT_KEYWORD(
            ERROR,
            "{0} is not a keyword of RIF; did you mean {1}?",
            "write {1}, which comes before what it applies to; a name of your own takes a prefix, as in ex:{0}"),
    AMBIGUOUS_SEPARATOR(
            ERROR,
            "this {0} could join two {1} or separate two sentences",
            "put several {1} inside {2}(...), and nothing between sentences"),
    METADATA_OR_FACT(
            ERROR,
            "this frame, outside the Group, could be a fact or the metadata of the document",
            "move a fact into the Group, or write metadata as (* frame *) before Document"),
    MEMBERSHIP_OR_COMMENT(
            ERROR,
            "this term stands alone, because the line after it starts with # and is a comment in this file",
            "if that line is its class, move the # up to this line"),
    COMMENT_OR_MEMBERSHIP(
            WARNING,
            "this line is not a comment: it is standard RIF, and gives a class to the term before it",
            "a comment goes inside (* *); if a membership is meant, move the # up to the line before"),
    NEAR_NAMESPACE(
            WARNING, "<{0}> is not the standard namespace, so the names in it have no special meaning", "write <{1}>"),
    TRIPLE_AS_FACTS(
            WARNING,
            "this name is read as a fact of its own, apart from what follows it",
            "a triple is written subject[predicate -> object]; if a fact is meant, give it a line of its own"),
    COMMAS(WARNING, "RIF separates with spaces, not commas", "the standard form is And(p(?x ?y) q(?y))"),
    FULL_STOP(WARNING, "RIF puts nothing between sentences", "remove the {0}"),
    LINE_COMMENT(
            WARNING,
            "RIF has no comments that start with {0}; this one is ignored",
            "the standard form is an annotation: (* _rule[rdfs:comment -> \"text\"] *)"),
    PROSE_ANNOTATION(
            WARNING,
            "this annotation is free text, and is ignored as a comment",
            "the standard form is (* _rule[rdfs:comment -> \"text\"] *)"),
    STRAY_ANNOTATION(
            WARNING,
            "this annotation has nothing of its own to describe",
            "the standard form is one annotation, before a document, import, group, formula or term"),
    IF_THEN(WARNING, "If ... Then is the spelling of production rules", "the standard form is conclusion :- condition"),
    NOT_FOR_NAF(WARNING, "Not is read as Naf, negation as failure", "the standard form is Naf formula"),
    MISSING_WRAPPER(WARNING, "the rules are not inside {0}", "the standard form is Document(Prefix(...) Group(...))"),
    DIRECTIVE_ORDER(
            WARNING,
            "{0} is out of place",
            "the standard form is Document(Dialect(...) Base(...) Prefix(...) Import(...) Group(...)), with one outer Group"),
    PREFIX_WITH_COLON(WARNING, "a prefix is declared without its colon", "the standard form is Prefix({0} <{1}>)"),
    TURTLE_DIRECTIVE(WARNING, "this directive is spelt as in Turtle or SPARQL", "the standard form is {0}"),
    IRI_WITHOUT_BRACKETS(WARNING, "this IRI has no angle brackets", "the standard form is <{0}>"),
    WELL_KNOWN_PREFIX(
            WARNING,
            "the prefix {0} is not declared; its usual meaning is taken",
            "the standard form is Prefix({0} <{1}>)"),
    UNKNOWN_ESCAPE(WARNING, "\\{0} is not an escape, so the backslash is kept", "the standard form is \\\\{0}"),
    OTHER_QUOTES(WARNING, "this string is not in plain double quotes", "the standard form is \"text\""),
    QUANTIFIER_FORM(
            WARNING,
            "this {0} has no {1}",
            "the standard form is {0} ?x (formula), and a rule with no variables needs no Forall"),
    EXTRA_PARENTHESES(
            WARNING,
            "RIF does not group with parentheses",
            "the standard form is the formula alone, or And(a b) for several"),
    BARE_NAME(
            WARNING,
            "{0} has no prefix, and is read as <{1}>",
            "the standard form is ex:{0}, or _{0} for a name that is local to this document"),
    BARE_BOOLEAN(WARNING, "{0} is read as a boolean", "the standard form is \"{0}\"^^xs:boolean"),
    DRAFT_SYMBOL_SPACE(WARNING, "{0} is from a draft of RIF", "the standard form is {1}"),
    QUOTED_PREFIXED_NAME(
            WARNING,
            "the prefixed name {0} stands where a full IRI belongs, and is expanded",
            "the standard form is {1}"),
    PREFIXED_ARGUMENT_NAME(
            WARNING,
            "an argument name is not an IRI; this one is read as the name \"{0}\"",
            "the standard form is a plain or quoted name, as in p(price -> 5)"),
    GROUP_METADATA(
            WARNING,
            "metadata after the keyword is from a draft of RIF",
            "the standard form is (* id[key -> value] *) before it"),
    SORTED_VARIABLE(
            WARNING,
            "sorted variables are from a draft of RIF; the sort is read as a guard",
            "the standard form is External({0}) in the condition"),
    SIGNATURE_DECLARATION(
            WARNING,
            "signature declarations are from a draft of RIF; they are checked, but not converted",
            "the standard form is a guard such as External(pred:is-literal-long(?x)) in the condition");

    private final Template template;

    SyntaxCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
