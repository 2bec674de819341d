package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.web.HttpSC;

/** {@code rj:check}: what is wrong with some rules, were they to replace those in force. It does not reason. */
final class CheckOperation extends RifOperation {
    CheckOperation() {
        super(List.of("POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        Reply.diagnostics(
                action,
                HttpSC.OK_200,
                dataset.rules().sent(body(action)).check().diagnostics());
    }
}
