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
    BASE_NOT_TRANSACTIONAL(
            ERROR,
            "the base dataset, a {0}, cannot undo a transaction, which it must when the rules refuse one",
            "use TDB2, or in memory DatasetGraphFactory.createTxnMem() (ja:MemoryDataset)"),
    BASE_HAS_RULES(
            ERROR,
            "the base dataset has rules of its own, whose conclusions would change unseen",
            "load all the rules into one rule set, over the base of that dataset"),
    BASE_INFERS(
            WARNING,
            "the base dataset has RDFS inference of its own, so each commit draws all conclusions afresh",
            "put the rules over its own base, and import the schema in them with the profile RDFS"),
    NAMED_GRAPHS_UNSEEN(
            WARNING,
            "the data has named graphs, and the rules see only the default graph",
            "to reason over all as one, set Rif.Builder.graphs(\"union\"); for each apart, Rif.Builder.graphs(\"each\")"),
    CHECKPOINT_UNUSED(
            WARNING,
            "the conclusions are drawn afresh, and not read from {0}: {1}",
            "this only costs time; a clean stop writes a new checkpoint"),
    CHECKPOINT_FAILED(
            ERROR,
            "the checkpoint {0} could not be written: {1}",
            "no data is lost, and the next start may draw the conclusions afresh; see that the disk has room"),
    NO_CHECKPOINT(
            ERROR,
            "this dataset keeps no checkpoint",
            "one needs a TDB2 store on disk, the indexed engine, and a dataset that is not open for repair"),
    GRAPH_READ_ONLY(
            ERROR,
            "the graph <{0}> is computed, and cannot be written",
            "change the asserted triples or the rules that it follows from"),
    NO_CONCLUSIONS(
            ERROR,
            "the dataset has no conclusions, as when it is open for repair, and gives no answer without them",
            "read and write GRAPH <urn:rif-jena:asserted>, then start again, without the repair setting"),
    MORE_VIOLATIONS(WARNING, "there are {0} violations in all", "rif run on an export of the data lists more"),
    BAD_GRAPH_CHOICE(
            ERROR,
            "\"{0}\" does not choose graphs here",
            "give union alone; or graphs, each an absolute IRI or default; or each, followed by the graphs to share"),
    NOT_REASONED_OVER(
            ERROR,
            "the graph <{0}> is not reasoned over on its own",
            "ask the default graph; or choose the graphs \"each\", and ask one that is stored"),
    OTHER_GRAPHS(
            ERROR,
            "the new rules choose other graphs than those of the dataset",
            "build them with the same choice of graphs, or open the base again");

    private final Template template;

    DatasetCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
