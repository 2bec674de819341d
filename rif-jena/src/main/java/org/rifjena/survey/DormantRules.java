package org.rifjena.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.imports.Combination;
import org.rifjena.imports.RuleReader;
import org.rifjena.language.GraphLanguage;

/** Counts the rules of other languages that lie in the data or in imported graphs, where they do not run. */
final class DormantRules {
    /** The triple that marks a rule, with {@link Node#ANY} for its blank nodes, which differ from reading to reading. */
    private record Mark(GraphLanguage language, Triple triple) {}

    private final Map<Mark, Integer> running = new HashMap<>();
    private final Map<Mark, Integer> inData = new HashMap<>();
    private final Map<Mark, Integer> inImports = new HashMap<>();

    DormantRules(Combination combination) {
        combination.files().forEach(file -> file.data().forEach(triple -> count(triple, running)));
    }

    static boolean concerns(Triple kind) {
        boolean marks = false;
        for (GraphLanguage language : RuleReader.GRAPH_LANGUAGES) {
            marks |= language.marksRule(kind);
        }
        return marks;
    }

    void add(Triple triple, boolean imported) {
        count(triple, imported ? inImports : inData);
    }

    private static void count(Triple triple, Map<Mark, Integer> counts) {
        for (GraphLanguage language : RuleReader.GRAPH_LANGUAGES) {
            if (language.marksRule(triple)) {
                Triple mark =
                        Triple.create(named(triple.getSubject()), triple.getPredicate(), named(triple.getObject()));
                counts.merge(new Mark(language, mark), 1, Integer::sum);
            }
        }
    }

    private static Node named(Node node) {
        return node.isBlank() ? Node.ANY : node;
    }

    /** One for each language. A file that was also given as rules has none. */
    List<Diagnostic> warnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        for (GraphLanguage language : RuleReader.GRAPH_LANGUAGES) {
            int data = dormant(language, inData);
            int imports = dormant(language, inImports);
            if (data + imports > 0) {
                String holder =
                        imports == 0 ? "the data" : data == 0 ? "an imported graph" : "the data with its imports";
                warnings.add(LanguageCode.RULES_IN_DATA.at(Span.NONE, holder, data + imports, language.name()));
            }
        }
        return warnings;
    }

    private int dormant(GraphLanguage language, Map<Mark, Integer> counts) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey().language().equals(language))
                .mapToInt(count -> {
                    int runs = running.getOrDefault(count.getKey(), 0);
                    return runs > 0 && count.getValue() % runs == 0 ? 0 : count.getValue();
                })
                .sum();
    }
}
