package org.rifjena.explain;

import java.util.Locale;
import java.util.Map;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.jspecify.annotations.Nullable;
import org.rifjena.explain.WhyNot.Miss;
import org.rifjena.program.Origin;

/** An explanation for a program. The steps are a flat list, so that a deep proof is no deep JSON. */
final class JsonForm {
    private JsonForm() {}

    static String write(Report report) {
        JsonObject root = new JsonObject();
        root.put("condition", report.condition());
        root.put("holds", report.holds());
        JsonArray steps = new JsonArray();
        report.steps().forEach(step -> steps.add(step(step)));
        root.put("steps", steps);
        if (report.failure() != null) {
            root.put("failed", failed(report.failure()));
        }
        JsonArray closest = new JsonArray();
        report.closest().forEach(miss -> closest.add(miss(miss)));
        root.put("closest", closest);
        return JSON.toString(root).stripTrailing() + "\n";
    }

    private static JsonObject step(Step step) {
        JsonObject json = new JsonObject();
        json.put("id", step.id());
        json.put("fact", step.fact());
        json.put("kind", step.kind().label);
        json.put("note", step.note());
        putRule(step.rule(), step.bindings(), json);
        JsonArray premises = new JsonArray();
        step.premises().forEach(id -> premises.add((long) id));
        json.put("premises", premises);
        return json;
    }

    private static JsonObject miss(Miss miss) {
        JsonObject json = new JsonObject();
        putRule(miss.rule(), miss.bindings(), json);
        JsonArray met = new JsonArray();
        miss.met().forEach(met::add);
        json.put("met", met);
        json.put("failed", failed(miss));
        return json;
    }

    private static JsonObject failed(Miss miss) {
        JsonObject json = new JsonObject();
        json.put("condition", miss.failed());
        json.put("note", miss.note());
        return json;
    }

    private static void putRule(@Nullable CitedRule rule, Map<String, String> bindings, JsonObject json) {
        if (rule != null) {
            Origin origin = rule.origin();
            JsonObject cited = new JsonObject();
            cited.put("name", origin.id());
            cited.put("kind", origin.kind().name().toLowerCase(Locale.ROOT));
            cited.put("file", origin.span().source().name());
            cited.put("line", origin.span().line());
            cited.put("column", origin.span().column());
            cited.put("text", rule.text());
            json.put("rule", cited);
        }
        JsonObject values = new JsonObject();
        bindings.forEach(values::put);
        json.put("bindings", values);
    }
}
