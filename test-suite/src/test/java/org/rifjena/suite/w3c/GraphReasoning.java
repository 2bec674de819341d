package org.rifjena.suite.w3c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rifjena.Rif;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;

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

    GraphReasoning(Rif.Builder options) {
        this.rules = ((RifReasoner) options.build().reasoner()).rulebase();
    }

    Verdict entails(Path premise, Path conclusion) {
        Query query = Query.conclusion(rules, graph(conclusion), conclusion.toString());
        QueryResult outcome = QueryEvaluator.fromScratch(rules, graph(premise), query, rules.settings()::newBudget);
        if (outcome.holds()) {
            boolean inconsistent =
                    outcome.warnings().stream().anyMatch(warning -> warning.code() == QueryCode.INCONSISTENT_PREMISE);
            return inconsistent ? Verdict.INCONSISTENT : Verdict.YES;
        }
        return outcome.fails() ? Verdict.NO : Verdict.UNKNOWN;
    }

    boolean isInconsistent(Path premise) {
        Query falsehood = Query.conclusion(rules, Location.ofText("false", "Or()"));
        return QueryEvaluator.fromScratch(rules, graph(premise), falsehood, rules.settings()::newBudget)
                .holds();
    }

    private TripleSource graph(Path file) {
        DataReader reader = new DataReader(rules.settings().locator());
        return sink -> reader.read(Location.of(file), "d0", DataReader.triples(sink));
    }

    /** The rows of an {@code index.tsv}, without its header. */
    static List<List<String>> index(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("index.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }
}
