package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about the RDF view of conclusions, and about datasets and their configuration. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum DatasetCode implements Code {
    FRAME_NOT_RDF(
            WARNING,
            "{0} concluded {1} frame(s) that RDF cannot hold, such as {2}; rules see them, but they are not shown",
            "a triple needs a subject that is not a literal and a predicate that is an IRI; a RIF query finds the rest"),
    BAD_GRAPH_CHOICE(
            ERROR,
            "\"{0}\" does not choose graphs here",
            "give union alone; or graphs, each an absolute IRI or default; or each, followed by the graphs to share");

    private final Template template;

    DatasetCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Template template() {
        return template;
    }
}
