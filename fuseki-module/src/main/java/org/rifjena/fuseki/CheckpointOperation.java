package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;

/** {@code rj:checkpoint}: writes the conclusions beside the store, for the next start to read. */
final class CheckpointOperation extends RifOperation {
    CheckpointOperation() {
        super(List.of("POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        Reply.ok(action, Reply.TEXT, dataset.checkpoint() + "\n");
    }
}
