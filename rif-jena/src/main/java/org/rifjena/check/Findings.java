package org.rifjena.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Source;
import org.rifjena.model.Rules;

/** The messages of one check. Each names its rule, if that has an id, and there are only so many of each kind. */
final class Findings {
    /** How many of a document's own names are compared with a misspelt one. */
    static final int MAX_CANDIDATES = 2000;

    private static final int MAX_OF_A_KIND = 100;

    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Map<Code, Integer> counts = new HashMap<>();
    private int errors;

    /** Whether more of a kind would be left out, so that the work of wording them can be spared. */
    boolean isFull(Code code) {
        return counts.getOrDefault(code, 0) >= MAX_OF_A_KIND;
    }

    int errors() {
        return errors;
    }

    void add(Statement statement, Diagnostic found) {
        if (found.isError()) {
            errors++;
        }
        if (!isFull(found.code())) {
            int count = counts.merge(found.code(), 1, Integer::sum);
            Diagnostic named = Rules.id(statement.formula())
                    .map(id -> found.inRule(statement.show(id)))
                    .orElse(found);
            String more = count == MAX_OF_A_KIND ? " (any more of this kind are left out)" : "";
            diagnostics.add(
                    new Diagnostic(found.code(), found.severity(), found.span(), named.message() + more, found.hint()));
        }
    }

    /** The messages file by file, each in the order of its text. */
    List<Diagnostic> sorted() {
        Map<Source, Integer> files = new HashMap<>();
        diagnostics.forEach(found -> files.putIfAbsent(found.span().source(), files.size()));
        return diagnostics.stream()
                .sorted(Comparator.comparingInt((Diagnostic found) ->
                                files.getOrDefault(found.span().source(), 0))
                        .thenComparingInt(found -> found.span().line())
                        .thenComparingInt(found -> found.span().column()))
                .toList();
    }
}
