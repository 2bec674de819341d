package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about data as people have it: folders, archives, dumps, catalogs, OWL's own syntaxes, and tables. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum DataCode implements Code {
    EXPANSION_LIMIT(ERROR, "cannot read {0}: {1}", "if you trust the file, unpack it first"),
    FILES_PASSED_OVER(
            WARNING,
            "{0} file(s) were read, and {1} passed over as not {2}: {3}",
            "a file in a folder or an archive is read if it has the extension of its syntax, and is not hidden"),
    INVALID_LINE(WARNING, "this line was skipped: {0}", "correct it to load its statement"),
    LINES_SKIPPED(WARNING, "{0} invalid line(s) were skipped in all{1}", "what would follow from them is missing"),
    IMPORT_SKIPPED(WARNING, "an import was skipped, and what would follow from it is missing: {0}", "{1}"),
    BAD_CATALOG(
            ERROR,
            "the catalog cannot be read: {0}",
            "correct or remove it; an entry is <uri name=\"IRI\" uri=\"FILE\"/>"),
    OWL_MODULE_MISSING(
            ERROR,
            "this ontology is in {0}, which needs the module org.rifjena:rif-jena-owlapi",
            "put that module on the class path, or save the ontology as Turtle or RDF/XML"),
    NO_NAMED_TRIPLES(
            WARNING,
            "{0} triple that a formula with @ reads",
            "check the names; @ reads the named graphs of TriG, N-Quads or a dataset, and never the default graph"),
    GRAPHS_PROTECTED(
            ERROR,
            "the rules read named graphs with @, so their conclusions would pass the access control by graph",
            "remove the formulas with @, or serve these rules without access control by graph"),
    TABLE_SYNTAX(
            ERROR,
            "{0}",
            "put a cell that has a quote, a line break or {1} in double quotes, and double each quote in it"),
    TABLE_DELIMITER(
            ERROR,
            "the cells could be separated by {0} or by {1}",
            "say which in a first line such as sep=; or put the cells that hold the other in double quotes"),
    REPEATED_HEADER(
            ERROR,
            "columns {0} and {1} both have the header \"{2}\", so their cells could not be told apart",
            "give each column its own header; if this row is data, add a header above it"),
    LITERAL_TOO_LONG(
            ERROR,
            "this literal is too long: {0}",
            "round it, or if it is a code and not a quantity, write it as a string"),
    TOO_MANY_CELLS(
            ERROR,
            "this row has {0} cells, and the header on line {1} has {2}",
            "put a cell that holds {3} in double quotes; if line {1} is a title, leave an empty line after it"),
    TITLE_PASSED_OVER(
            WARNING,
            "line {0} is taken for the header, and the {1} row(s) above it for a title",
            "if the header is above, give each column a name in it"),
    UNNAMED_COLUMN(WARNING, "column {0} has no header, so its cells are under <{1}>", "give the column a header"),
    DOUBTFUL_ROW(WARNING, "{0}", "it was read as it stands; remove it if that is not what was meant"),
    NO_TABLE(ERROR, "there is no table here: {0}", "save the table as CSV or TSV, with a row of headers"),
    BAD_NAMESPACE(
            ERROR,
            "the namespace {0} of the table {1} is neither an absolute IRI nor a declared prefix",
            "write an IRI such as http://example.org/, or a prefix that the rules declare, such as ex:");

    private final Template template;

    DataCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
