package org.rifjena.fuseki;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonNumber;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;

/** {@code rj:work}: lists the writes in progress, and cancels one. */
final class WorkOperation {
    private WorkOperation() {}

    static void serve(HttpAction action, ServedDataset dataset) {
        List<Writes.Write> writes = dataset.writes().all();
        if (action.getRequestMethod().equals("DELETE")) {
            cancel(action, writes);
            return;
        }
        JsonArray all = new JsonArray();
        for (Writes.Write write : writes) {
            JsonObject one = new JsonObject();
            one.put("id", write.id());
            one.put("label", write.label());
            one.put("kind", write.kind());
            one.put(
                    "seconds",
                    JsonNumber.value(BigDecimal.valueOf(write.work().elapsed().toMillis(), 3)));
            one.put("facts", write.work().derivedFacts());
            one.put("rule", write.work().rule().orElse(""));
            all.add(one);
        }
        JsonObject report = new JsonObject();
        report.put("work", all);
        Reply.ok(action, Reply.JSON, report.toString());
    }

    private static void cancel(HttpAction action, List<Writes.Write> writes) {
        String id = action.getRequestParameter("id");
        String label = Objects.requireNonNullElse(action.getRequestParameter("label"), "");
        if (id == null && label.isEmpty()) {
            ServletOps.errorBadRequest("Give the id or the label of the work to cancel");
        }
        boolean stopped = false;
        for (Writes.Write write : writes) {
            if (id == null ? write.label().equals(label) : write.id().equals(id)) {
                stopped |= write.cancel();
            }
        }
        if (!stopped) {
            ServletOps.errorNotFound("There is no such work, or it has gone too far to be cancelled");
        }
        ServletOps.successNoContent(action);
    }
}
