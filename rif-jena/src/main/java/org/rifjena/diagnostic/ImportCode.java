package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about finding and reading documents and graphs, and about what their profile makes of them. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum ImportCode implements Code {
    CANNOT_READ(
            ERROR,
            "cannot read {0}: {1}",
            "check the location; a relative one starts from the file that names it, and Rif.Builder.map(...) says where"
                    + " else to look"),
    REMOTE_NOT_ALLOWED(
            ERROR,
            "{0} is on the web, and fetching is off",
            "name a local copy with Rif.Builder.map(...) or Rif.Builder.catalog(...), or allow fetching with Rif.Builder.allowRemote(true)"),
    LOCAL_FROM_REMOTE(
            ERROR,
            "the remote document {1} may not read the local file {0}",
            "if you trust the document, save a copy of it and load that"),
    LOCATION_NOT_ALLOWED(
            ERROR,
            "{0} is not among the locations that may be read here",
            "the operator can allow it with rj:allow (rif serve --allow), or map it"),
    TOO_MANY_IMPORTS(ERROR, "the imports pass the limit of {0} documents and graphs", "merge some of them"),
    DATA_SYNTAX(ERROR, "{0}", "the file was read as {1}; correct it, or give it the extension of its syntax"),
    DATA_ENCODING(
            ERROR,
            "this is not UTF-8 text",
            "save the file as UTF-8; for example: iconv -f windows-1252 -t utf-8 FILE"),
    DATA_TOO_DEEP(
            ERROR,
            "the data nests brackets more deeply than the parser can follow",
            "write it with labelled blank nodes, as N-Triples does, or give Java a larger stack with -Xss"),
    DATA_SUSPECT(WARNING, "{0}{1}", "the data was loaded as it stands; correct it if that is not what was meant"),
    DATA_OMITTED(WARNING, "{0}{1}", "JSON-LD leaves out the triples that have it; correct it to load them"),
    NO_TRIPLES(
            WARNING,
            "the file was read as JSON-LD, and gave no triples",
            "JSON-LD drops keys that its @context does not define; add a context"),
    UNKNOWN_PROFILE(
            ERROR,
            "<{0}> is not an import profile",
            "use http://www.w3.org/ns/entailment/ followed by Simple, RDF, RDFS, D, OWL-RDF-Based or OWL-Direct"),
    NO_HIGHEST_PROFILE(
            ERROR,
            "the profiles {0} and {1} are both named, and neither includes the other",
            "use the same profile for both, or OWL-RDF-Based, which includes every other"),
    UNKNOWN_RECOGNIZED_DATATYPE(
            ERROR,
            "<{0}> cannot be a recognised datatype, as its values are not known",
            "name only datatypes of XML Schema that RIF has, rdf:langString, rdf:PlainLiteral and rdf:XMLLiteral"),
    RESERVED_DATATYPE(
            ERROR,
            "an imported graph may not hold a literal of type {0}, as {1} does",
            "write an IRI as <...>, and a string as \"...\" or \"...\"@en"),
    NO_ONTOLOGY_HEADER(
            ERROR,
            "{0} is not an OWL 2 DL ontology, which OWL-Direct needs: it has no owl:Ontology header",
            "add the triple [] a owl:Ontology to it, or use the profile OWL-RDF-Based"),
    NOT_A_DL_FORMULA(
            ERROR,
            "under OWL-Direct {0} must be a constant",
            "name it, or use the profile OWL-RDF-Based, which allows any term here"),
    OUTSIDE_OWL_RL(
            WARNING,
            "{0} axiom(s) use {1}, which is outside OWL 2 RL: {2}",
            "every answer is right, but answers that need these axioms may be missing; where it matters, say it with a"
                    + " rule"),
    BEYOND_OWL_RL(
            WARNING,
            "the OWL 2 RL rules did not derive the goal, but it may still hold, as this {0}",
            "these rules are complete only for facts about individuals; use an OWL reasoner for the rest"),
    LIST_AND_COLLECTION(
            WARNING,
            "this List(...) matches only lists that rules make, and not the RDF collections of the data",
            "bind the value to a variable, and take its items with func:get or pred:list-contains, which accept a collection"),
    NEVER_SUPPLIED(WARNING, "the {0} {1} is read by {2} condition(s), but no data, rule or axiom supplies it", "{3}"),
    MORE_NEVER_SUPPLIED(
            WARNING, "nothing supplies these {0} names either: {1}", "check that the data which has them is loaded"),
    UNDESCRIBED_TERMS(
            WARNING,
            "the data uses {0} {1} in the namespace <{2}> that its ontology does not describe:{3}",
            "nothing follows from the ontology for these; correct the names, or import the version that has them"),
    AXIOMS_IGNORED(
            WARNING,
            "{0} {1} axiom(s) have no effect under the profile {2}: {3}",
            "to reason with them use Rif.Builder.profile(\"{4}\"), or name that profile in the Import"),
    ILL_FORMED_LITERAL(
            WARNING,
            "{0} literal(s) in the data are not valid for their type {1}; for example, {2}",
            "such a literal equals only itself, and built-ins do not accept it; correct the data");

    private final Template template;

    ImportCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
