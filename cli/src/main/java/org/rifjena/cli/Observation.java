package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.RuleSet;
import org.rifjena.RuleStatistics;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Document;
import org.rifjena.model.Implies;
import org.rifjena.model.Term;

/** What one command loaded, and what its rules did. */
final class Observation {
    final List<RuleStatistics> statistics = new ArrayList<>();
    boolean showsStatistics;
    private List<Document> documents = List.of();
    private @Nullable BatchJob batch;

    void loaded(RuleSet rules, BatchJob job, boolean withStatistics) {
        documents = rules.documents();
        batch = job;
        showsStatistics = withStatistics;
    }

    Map<String, String> prefixes() {
        return batch == null ? Map.of() : batch.prefixes();
    }

    /** The places of the rules that have a condition. */
    List<String> rules() {
        return documents.stream()
                .flatMap(document -> document.formulas().stream())
                .filter(Observation::hasCondition)
                .map(rule -> rule.span().toString())
                .toList();
    }

    private static boolean hasCondition(Term formula) {
        return formula instanceof Implies || formula.children().stream().anyMatch(Observation::hasCondition);
    }

    List<String> firedRules() {
        return statistics.stream()
                .flatMap(each -> each.entries().stream())
                .filter(entry -> entry.firings() > 0)
                .map(entry -> entry.span().toString())
                .toList();
    }

    /** Why a condition holds, or why not, if that can be said. */
    Optional<String> explain(String condition) {
        try {
            return Optional.ofNullable(batch).map(job -> job.explain(condition).text());
        } catch (RifException unexplained) {
            return Optional.empty();
        }
    }
}
