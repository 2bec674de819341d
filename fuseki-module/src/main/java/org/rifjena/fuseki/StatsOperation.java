package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.system.Txn;
import org.rifjena.RifDataset;
import org.rifjena.spi.JsonReports;

/** {@code rj:stats}: the work of each rule since the rules came into force. */
final class StatsOperation {
    private StatsOperation() {}

    static void serve(HttpAction action, ServedDataset dataset) {
        String type = Reply.negotiate(action, List.of(Reply.JSON, Reply.TEXT));
        RifDataset data = dataset.inferred();
        Reply.ok(
                action,
                type,
                type.equals(Reply.TEXT) ? data.statistics() + "\n" : Txn.calculateRead(data, () -> json(data)));
    }

    private static String json(RifDataset dataset) {
        JsonObject report = new JsonObject();
        report.put("profile", dataset.rulesInForce().profile().label());
        report.put("derivedFacts", dataset.derivedFacts());
        report.put("rules", JsonReports.statistics(dataset.statistics()));
        return report.toString();
    }
}
