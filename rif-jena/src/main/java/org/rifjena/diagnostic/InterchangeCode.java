package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from reading and writing RIF XML and RIF in RDF. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum InterchangeCode implements Code {
    MALFORMED_XML(ERROR, "this is not well-formed XML: {0}", "{1}"),
    EXTERNAL_ENTITY(
            ERROR,
            "{0} refers to {1}, and external entities and DTDs are never fetched",
            "remove the reference, and declare what is needed in place: <!DOCTYPE Document [<!ENTITY ex \"iri\">]>"),
    ENTITY_LIMIT(ERROR, "the XML passes the limit of {0}", "write the text in full, or use entities only for IRIs"),
    UNKNOWN_ELEMENT(ERROR, "{0} is no RIF element{1}", "what may stand here: {2}"),
    MISPLACED_PART(ERROR, "{0} cannot stand in {1}", "what may stand here: {2}"),
    MISSING_PART(ERROR, "{0} has no {1}", "add it, with {2}"),
    EMPTY_ROLE(ERROR, "{0} is empty", "what may stand here: {1}"),
    REPEATED_PART(ERROR, "{0} has more than one {1}", "keep one; several formulas go together in an And or a Group"),
    MALFORMED_SLOT(ERROR, "a slot holds exactly two things", "give {0}, and then its value"),
    STRAY_TEXT(
            ERROR,
            "the text \"{0}\" has no meaning in {1}",
            "put a value in a Const, a variable in a Var, and a remark in <!-- -->"),
    UNKNOWN_ATTRIBUTE(ERROR, "{0} cannot have the attribute {1}", "{2}"),
    NOT_A_CONDITION(ERROR, "expected a condition, but found {0}", "give the formula alone, as the root element"),
    UNWRITABLE(ERROR, "{0} cannot be written in {1}", "change it, or use the presentation syntax"),
    MALFORMED_RDF_RULES(ERROR, "this is not valid {0}: {1}", "correct the RDF, which is read as RIF in RDF"),
    DATA_NOT_RULES(
            ERROR,
            "this file holds RDF data and no rules",
            "did you mean Rif.Builder.data(...)? Rules come first, and in RDF have a rif:Document, an sh:rule or a swrl:Imp"),
    SEVERAL_DOCUMENTS(
            ERROR, "the graph holds {0} RIF documents", "give each a graph of its own; one can import the others"),
    UNKNOWN_NODE(ERROR, "{0}", "what may stand here: {1}"),
    UNKNOWN_PROPERTY(ERROR, "{0} cannot have the property {1}{2}", "its properties are {3}"),
    MALFORMED_RDF_LIST(
            ERROR,
            "the value of {0} is not a well-formed list",
            "write it as ( first second ): each cell has one rdf:first and one rdf:rest, and the last rest is rdf:nil"),
    CYCLIC_RULES(ERROR, "this node is a part of itself", "a RIF document is a tree: give each part a node of its own"),
    SHARING_LIMIT(
            ERROR,
            "the nodes that are used in several places unfold to more than {0} parts",
            "give a repeated formula a name, with a rule of its own"),
    DETACHED_RULES(
            ERROR,
            "this is RIF, but no part of the document",
            "link it into the rif:sentences of a group, or remove it"),
    OTHER_TRIPLES(
            WARNING,
            "{0} triple(s) are no part of the rules, and are not read; the first is {1}",
            "if they are data, give them with Rif.Builder.data(...)"),
    IGNORED_ATTRIBUTE(WARNING, "the attribute {0} has no meaning here, and is ignored", "remove it"),
    LATE_XML_DECLARATION(
            WARNING, "white space stands before the XML declaration", "the standard form has <?xml first in the file"),
    RIF_NAMESPACE(
            WARNING,
            "{0} is not in the RIF namespace",
            "the standard form is <Document xmlns=\"http://www.w3.org/2007/rif#\">"),
    PADDED_TEXT(
            WARNING,
            "the white space around {0} is ignored",
            "the standard form has {0} alone between the tags of the {1}"),
    DRAFT_MARKUP(WARNING, "{0} is from a draft of RIF", "the standard form is {1}"),
    SKIPPED_ROLE(WARNING, "{0} stands directly in {1}", "the standard form has <{2}> around it"),
    CROWDED_ROLE(WARNING, "this {0} holds several elements", "the standard form is one <{0}> for each"),
    EMPTY_SEQUENCE(WARNING, "this {0} is empty", "the standard form leaves it out"),
    UNTYPED_CONSTANT(
            WARNING, "this Const has no type, and is read as {0}", "the standard form is <Const type=\"{0}\">"),
    TAGGED_STRING(
            WARNING,
            "a string with xml:lang is read as a plain literal",
            "the standard form is <Const type=\"&rdf;PlainLiteral\">{0}</Const>"),
    UNEXPANDED_NAME(
            WARNING,
            "the prefix of {0} is not declared, so this is read as the IRI <{0}>",
            "the standard form is the full IRI; or declare the prefix with xmlns:{1}=\"iri\"");

    private final Template template;

    InterchangeCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
