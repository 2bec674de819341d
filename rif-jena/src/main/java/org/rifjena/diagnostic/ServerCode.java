package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages from the configuration and the operations of a Fuseki service. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum ServerCode implements Code {
    UNKNOWN_SETTING(ERROR, "{0} has the unknown {1} {2}", "{3}"),
    MISPLACED_SETTING(
            ERROR,
            "{0} has the setting {1}, which does nothing there",
            "move it to the rj:Dataset, or to the ja:reasoner that names rj:reasoner"),
    MISSING_SETTING(ERROR, "{0} has no {1}", "add one, as in {1} {2}"),
    REPEATED_SETTING(ERROR, "{0} has {1} more than once", "keep one value"),
    WRONG_SETTING(ERROR, "{0} cannot take {1} as its {2}", "give {3}"),
    SECOND_WRITER(
            ERROR,
            "{0} can write to the base of {1} past its rules, which would leave its conclusions out of date",
            "send all writes to the one rj:Dataset, and give other services on its base no endpoint that writes"),
    SECOND_READER(
            ERROR,
            "{0} and {1} have the same base, so a write to one would leave the other's conclusions out of date",
            "give each its own base, or let both services share one rj:Dataset"),
    GRAPH_LEAK(ERROR, "{0} would show data past the access control of {1}: {2}", "{3}"),
    UNION_DEFAULT_GRAPH(
            ERROR,
            "{0} is set to take the union of its graphs as the default graph, which would bypass the rules",
            "remove that setting, and give the rj:Dataset rj:graphs \"union\""),
    NOT_A_RIF_DATASET(ERROR, "{0} has the operation {1}, but its dataset is not an rj:Dataset", "remove the endpoint"),
    START_FAILED(
            ERROR,
            "the service cannot start without its conclusions",
            "if the data is the cause, start with rj:repair true (rif serve --repair) to read and repair it"),
    REPLACEMENT_FAILED(
            ERROR,
            "the rules in force are the replacement in {0}",
            "correct that file, or delete it to return to the configured rules"),
    REPLACEMENT_OVERWRITES(
            ERROR,
            "replaced rules would overwrite {0}, which the configured rules are read from",
            "give the replacement a file of its own, with rj:replacement"),
    SHARED_REPLACEMENT(
            ERROR,
            "{0} and {1} have the same store, so rules that replace those of one would be in force in both",
            "give {0} a file of its own, with rj:replacement"),
    CANNOT_STORE_RULES(
            ERROR,
            "the replacement could not be stored in {0}: {1}",
            "the old rules are still in force; make that place writable, or choose another with rj:replacement"),
    RULES_CHANGED(
            ERROR,
            "the rules in force are not those that If-Match names",
            "get them again, and send their ETag with your change"),
    MISSING_RULES(
            ERROR,
            "{0} has rj:rules {1}, but there is no such file",
            "correct the location, which is relative to the configuration file"),
    WRONG_WRAPPER(ERROR, "{0} cannot go around {1}: {2}", "{3}"),
    CANNOT_STORE(ERROR, "the change could not be stored: {0}", "{1}"),
    HEAP_FULL(
            ERROR,
            "the request reached the limit of memory ({0} MB): {1}",
            "nothing was stored; send it in parts, or give the server more heap with -Xmx"),
    REQUEST_CUT(ERROR, "the body of the request was cut short: {0}", "nothing was stored; send it again"),
    REQUEST_TOO_DEEP(
            ERROR,
            "the request is nested too deeply for the server's stack",
            "nothing was stored; give nested blank nodes labels, as N-Triples does, or raise the server's -Xss"),
    BAD_UPLOAD(
            ERROR,
            "a file of the upload could not be read: {0}",
            "correct it, and give it the extension or the content type of its syntax"),
    RULES_AS_DATA(ERROR, "the upload looks like RIF rules, and could not be read as data: {0}", "PUT rules to {1}"),
    BAD_PARAMETER(ERROR, "{0}", "{1}"),
    HISTORY_GONE(
            ERROR,
            "the changes since that token are not known: it is too old, or from before a restart",
            "get a new token by leaving out since, and then read the graphs again"),
    TOO_MANY_READERS(ERROR, "the limit of {0} readers of changes at once is reached", "ask again later"),

    CANNOT_OPEN_STORE(ERROR, "the TDB2 store {0} cannot be opened: {1}", "{2}"),
    CANNOT_LISTEN(ERROR, "the server cannot listen on {0}: {1}", "choose another with --port; 0 takes any free one"),
    STORE_NOT_SEEDED(
            Severity.WARNING,
            "--data was not loaded, since the store {0} is not new",
            "add data with an update or the Graph Store Protocol, or give a new folder");

    private final Template template;

    ServerCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
