package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.cli.workbench.ResultTable.Origin;
import org.rifjena.cli.workbench.ResultTable.Question;
import org.rifjena.cli.workbench.ResultTable.Row;
import org.rifjena.dataset.DatasetState;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.syntax.RifWriter;
import org.rifjena.view.RifText;

/** The answers to a RIF condition. One is inferred if it is no answer without the rules. */
final class RifResults {
    private static final String BLANK_NODE =
            "A condition cannot name a blank node, so this may be the proof of a similar answer.";

    private final Rulebase rules;
    private final Snapshot snapshot;
    private final Graph data;
    private final Query query;

    RifResults(DatasetState state, String condition) {
        rules = state.rulebase();
        snapshot = state.conclusions(Quad.defaultGraphIRI).snapshot();
        data = state.premises(Quad.defaultGraphIRI);
        query = Query.query(rules, Location.ofText("query", condition));
    }

    ResultTable table() {
        QueryResult outcome =
                QueryEvaluator.over(rules, snapshot, data, query, budget(ResultTable.queryTime(rules.settings())));
        if (!outcome.holds() && !outcome.fails()) {
            throw new RifException(RifException.Kind.LIMIT, outcome.incompleteness());
        }
        Iterator<List<Node>> all = outcome.rows().iterator();
        List<List<Node>> answers = new ArrayList<>();
        while (answers.size() < ResultTable.MAX_ROWS && all.hasNext()) {
            answers.add(List.copyOf(all.next()));
        }
        Set<List<Node>> unseen = new HashSet<>(answers);
        boolean searchedAll = answers.isEmpty() || removeAsserted(unseen);
        String condition = RifWriter.ps(query.goal(), Map.of());
        RifText text = new RifText(
                SparqlResults.prefixes(rules, data.getPrefixMapping().getNsPrefixMap()));
        List<Row> rows = answers.stream()
                .map(answer -> new Row(
                        answer.stream().map(text::term).toList(),
                        Origin.of(!unseen.contains(answer), searchedAll),
                        List.of(question(condition, outcome.variables(), answer)),
                        answer.stream().anyMatch(Node::isBlank) ? BLANK_NODE : ""))
                .toList();
        List<Diagnostic> warnings = Iter.concat(
                        outcome.warnings().iterator(), outcome.incompleteness().iterator())
                .distinct()
                .toList();
        return new ResultTable(outcome.variables(), rows, all.hasNext(), warnings);
    }

    /** Removes the answers that the data alone gives, and says whether that was all of them. */
    private boolean removeAsserted(Set<List<Node>> answers) {
        try {
            QueryResult asserted =
                    QueryEvaluator.withoutRules(rules.settings(), data, query, budget(ResultTable.TRACING_TIME));
            asserted.rows().forEach(answers::remove);
            return asserted.incompleteness().isEmpty();
        } catch (RifException limit) {
            return false;
        }
    }

    private Budget budget(Duration time) {
        return new Budget(rules.settings().newBudget().maxFacts(), time);
    }

    /** The condition with its variables fixed to one answer. */
    private static Question question(String condition, List<String> variables, List<Node> answer) {
        RifText text = new RifText(Map.of());
        StringJoiner fixed = new StringJoiner(" ", "And(", ")").add(condition);
        for (int i = 0; i < answer.size(); i++) {
            if (!answer.get(i).isBlank()) {
                fixed.add(RifText.variable(variables.get(i)) + " = " + text.term(answer.get(i)));
            }
        }
        return new Question("q", answer.isEmpty() ? condition : fixed.toString());
    }
}
