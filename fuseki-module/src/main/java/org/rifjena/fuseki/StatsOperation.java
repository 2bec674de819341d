package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.rifjena.dataset.DatasetState;
import org.rifjena.reasoning.JsonReports;
import org.rifjena.reasoning.Statistics;

/** {@code rj:stats}: the work of each rule since the rules came into force. */
final class StatsOperation extends RifOperation {
    StatsOperation() {
        super(List.of("GET", "HEAD"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        String type = Reply.negotiate(action, List.of(Reply.JSON, Reply.TEXT));
        DatasetState state = dataset.inferred().state();
        if (type.equals(Reply.TEXT)) {
            Reply.ok(action, type, Statistics.table(state.statistics()) + "\n");
            return;
        }
        JsonObject report = new JsonObject();
        report.put("profile", state.rulebase().combination().profile().label());
        report.put("derivedFacts", state.derivedCount());
        report.put("rules", JsonReports.statistics(state.statistics()));
        Reply.ok(action, type, report.toString());
    }
}
