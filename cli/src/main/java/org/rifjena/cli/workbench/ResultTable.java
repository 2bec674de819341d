package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.spi.Hints;
import org.rifjena.spi.JsonReports;

/**
 * The first results of a query, as the page shows them.
 *
 * @param columns none for a question of yes or no, which has one row if the answer is yes
 * @param isSettled false if there are no rows, but the search did not show that there can be none
 */
record ResultTable(
        List<String> columns, List<Row> rows, FirstResults.Total total, boolean isSettled, List<Diagnostic> warnings) {
    /** The time for each further evaluation that finds out where the rows come from. */
    static final Duration TRACING_TIME = Duration.ofSeconds(5);

    private static final int MAX_CELL_LENGTH = 2_000;

    /** Whether the asserted data alone gives a result. */
    enum Origin {
        ASSERTED,
        INFERRED,
        UNKNOWN;

        static Origin of(boolean found, boolean searchedAll) {
            if (found) {
                return ASSERTED;
            }
            return searchedAll ? INFERRED : UNKNOWN;
        }
    }

    /** What to ask of the explain operation: a value for its parameter {@code q} or {@code triple}. */
    record Question(String parameter, String value) {}

    /** One result. The note says what its questions leave out, if anything. */
    record Row(List<String> cells, Origin origin, List<Question> questions, String note) {
        private JsonObject json() {
            JsonArray texts = new JsonArray();
            cells.forEach(cell -> texts.add(StringUtils.abbreviate(cell, "…", MAX_CELL_LENGTH)));
            JsonArray asked = new JsonArray();
            for (Question question : questions) {
                JsonObject parameters = new JsonObject();
                parameters.put(question.parameter(), question.value());
                asked.add(parameters);
            }
            JsonObject json = new JsonObject();
            json.put("cells", texts);
            json.put("origin", origin.name().toLowerCase(Locale.ROOT));
            json.put("questions", asked);
            json.put("note", note);
            return json;
        }
    }

    JsonObject json() {
        JsonArray names = new JsonArray();
        columns.forEach(names::add);
        JsonArray results = new JsonArray();
        rows.forEach(row -> results.add(row.json()));
        JsonObject json = new JsonObject();
        json.put("columns", names);
        json.put("rows", results);
        json.put("total", total.count());
        json.put("isTotalExact", total.isExact());
        json.put("isSettled", isSettled);
        json.put("diagnostics", JsonReports.diagnostics(Hints.SETTINGS.reword(warnings)));
        return json;
    }
}
