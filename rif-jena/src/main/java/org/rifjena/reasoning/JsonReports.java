package org.rifjena.reasoning;

import java.util.List;
import java.util.Locale;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.RuleCost;

/** Diagnostics and statistics as JSON, for editors and other programs. */
public final class JsonReports {
    private JsonReports() {}

    public static JsonArray diagnostics(List<Diagnostic> diagnostics) {
        JsonArray all = new JsonArray();
        for (Diagnostic diagnostic : diagnostics) {
            JsonObject one = place(diagnostic.span());
            one.put("severity", diagnostic.severity().name().toLowerCase(Locale.ROOT));
            one.put("code", diagnostic.code().name());
            one.put("message", diagnostic.message());
            one.put("hint", diagnostic.hint());
            all.add(one);
        }
        return all;
    }

    public static JsonArray statistics(List<RuleCost> costs) {
        JsonArray all = new JsonArray();
        for (RuleCost cost : costs) {
            JsonObject one = place(cost.origin().span());
            one.put("id", cost.origin().id());
            one.put("kind", cost.origin().kind().name().toLowerCase(Locale.ROOT));
            one.put("nanos", cost.nanos());
            one.put("firings", cost.firings());
            one.put("newFacts", cost.newFacts());
            all.add(one);
        }
        return all;
    }

    private static JsonObject place(Span span) {
        JsonObject place = new JsonObject();
        place.put("file", span.source().name());
        place.put("line", span.line());
        place.put("column", span.column());
        place.put("endLine", span.endLine());
        place.put("endColumn", span.endColumn());
        return place;
    }
}
