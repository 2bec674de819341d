package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from the command line. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum CommandCode implements Code {
    USAGE(ERROR, "{0}", "{1}see `{2} --help`"),
    ONLY_ATOMS(
            WARNING,
            "no triple follows, but {0} fact(s) that RDF cannot hold do, such as {1}",
            "--format rif shows them, and rif query -q asks for them"),
    NO_CASES(ERROR, "there is no case in {0}", "a case is a folder with an expected.txt: see docs/testing.md"),
    BAD_CASE(ERROR, "{0}", "see docs/testing.md for the lines of an expected.txt"),
    NO_RULES(ERROR, "no rule file was given", "name one or more, as in: rif run family.rifps --data family.ttl"),
    INPUT_TWICE(ERROR, "standard input (-) is named twice, and can be read only once", "put one of the two in a file"),
    UNDECODED_ARGUMENT(
            ERROR,
            "the argument {0} has characters that the locale's encoding does not",
            "use a UTF-8 locale, as with LC_ALL=C.UTF-8; or put the text in a file"),
    EMPTY_DATA(WARNING, "this data has no triples", "check that it is the right file, and that it was written in full"),
    NO_SUCH_GRAPH(WARNING, "the data has no graph <{0}>", "check the IRI that was given to --graphs"),
    GRAPHS_NOT_APART(
            ERROR,
            "this command gives one answer, so it cannot take each graph apart",
            "choose one graph, or several as one, with --graphs IRI...; or use rif run or rif query --sparql"),
    CANNOT_WRITE(ERROR, "cannot write the output: {0}", "{1}"),
    OUTPUT_IS_INPUT(ERROR, "the output would replace this input", "give -o another file"),
    FORMAT_CANNOT_HOLD(ERROR, "the result cannot be written as {0}: {1}", "use --format ttl or --format nt"),
    BAD_SPARQL(ERROR, "{0}", "{1}"),
    SPARQL_FAILED(ERROR, "the query failed: {0}", ""),
    SPARQL_FUNCTION_UNKNOWN(
            WARNING, "there is no function <{0}>, so each call of it fails", "check the name and its prefix"),
    SPARQL_TIME_LIMIT(ERROR, "the query passed the time limit", "narrow the query, or raise --timeout"),
    OUT_OF_MEMORY(
            ERROR, "the command ran out of memory ({0} MB)", "give Java more heap, for example with JAVA_OPTS=-Xmx4g"),
    OUT_OF_STACK(
            ERROR,
            "the input is nested too deeply for the stack",
            "give Java more stack, for example with JAVA_OPTS=-Xss512m"),
    INTERNAL_ERROR(ERROR, "rif failed unexpectedly: {0}", "run it again with --debug, and report what that prints");

    private final Template template;

    CommandCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
