package org.rifjena.suite.w3c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.imports.DataReader;
import org.rifjena.imports.Location;
import org.rifjena.reasoner.Facts;
import org.rifjena.reasoner.Rulebase;
import org.rifjena.reasoner.Settings;
import org.rifjena.reasoner.query.Inquiry;
import org.rifjena.reasoner.query.Outcome;
import org.rifjena.reasoner.query.Search;

/** Puts the questions of the RDF and OWL suites, which have a graph as their premise and no rules. */
final class GraphReasoning {
    /** The answer to whether a conclusion follows. */
    enum Verdict {
        YES,
        NO,
        UNKNOWN,
        /** The premise entails everything. */
        INCONSISTENT
    }

    private final Rulebase rules;

    GraphReasoning(Settings.Builder settings) {
        this.rules = Rulebase.load(List.of(), settings.build());
    }

    Verdict entails(Path premise, Path conclusion) {
        Inquiry inquiry = Inquiry.conclusion(rules, graph(conclusion), conclusion.toString());
        Outcome outcome = Search.fromScratch(rules, graph(premise), inquiry, rules.settings()::newBudget);
        if (outcome.holds()) {
            boolean inconsistent =
                    outcome.warnings().stream().anyMatch(warning -> warning.code() == QueryCode.INCONSISTENT_PREMISE);
            return inconsistent ? Verdict.INCONSISTENT : Verdict.YES;
        }
        return outcome.fails() ? Verdict.NO : Verdict.UNKNOWN;
    }

    boolean isInconsistent(Path premise) {
        Inquiry falsehood = Inquiry.conclusion(rules, Location.ofText("false", "Or()"));
        return Search.fromScratch(rules, graph(premise), falsehood, rules.settings()::newBudget)
                .holds();
    }

    private Facts graph(Path file) {
        DataReader reader = new DataReader(rules.settings().locator());
        return sink -> reader.read(Location.of(file), "d0", DataReader.triples(graph -> true, sink));
    }

    /** The rows of an {@code index.tsv}, without its header. */
    static List<List<String>> index(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("index.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }
}
