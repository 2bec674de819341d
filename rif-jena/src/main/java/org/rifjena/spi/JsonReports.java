package org.rifjena.spi;

import java.util.List;
import java.util.Locale;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.rifjena.RuleStatistics;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;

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

    public static JsonArray statistics(RuleStatistics statistics) {
        JsonArray all = new JsonArray();
        for (RuleStatistics.Entry rule : statistics.entries()) {
            JsonObject one = place(rule.span());
            one.put("id", rule.id());
            one.put("kind", rule.author().name().toLowerCase(Locale.ROOT));
            one.put("nanos", rule.time().toNanos());
            one.put("firings", rule.firings());
            one.put("newFacts", rule.newFacts());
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
