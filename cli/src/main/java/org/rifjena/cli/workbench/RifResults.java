package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.Answers;
import org.rifjena.Input;
import org.rifjena.RifDataset;
import org.rifjena.RifQuery;
import org.rifjena.cli.workbench.ResultTable.Origin;
import org.rifjena.cli.workbench.ResultTable.Question;
import org.rifjena.cli.workbench.ResultTable.Row;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.spi.Internals;
import org.rifjena.spi.Texts;

/** The answers to a RIF condition. One is inferred if it is no answer without the rules. */
final class RifResults {
    private static final String BLANK_NODE =
            "A condition cannot name a blank node, so this may be the proof of a similar answer.";

    private static final String ERROR = Namespaces.RIF + "error";
    private static final Node ASSERTED = NodeFactory.createURI("urn:rif-jena:asserted");

    private final RifDataset dataset;
    private final RifQuery query;

    RifResults(RifDataset dataset, String condition) {
        this.dataset = dataset;
        this.query = RifQuery.of(Input.ofText("query", condition));
    }

    ResultTable table(Duration limit) {
        Answers found = dataset.query(Quad.defaultGraphIRI, query.timeout(limit));
        FirstResults<List<Node>> first = FirstResults.of(found.rows(), () -> {});
        List<List<Node>> answers = first.shown();
        Set<List<Node>> unseen = new HashSet<>(answers);
        boolean searchedAll = answers.isEmpty() || removeAsserted(unseen);
        List<String> variables = found.resultSet().getResultVars();
        String condition = Texts.formula(found.condition());
        Function<Node, String> text = Texts.terms(Internals.prefixes(dataset));
        List<Row> rows = answers.stream()
                .map(answer -> new Row(
                        answer.stream().map(text).toList(),
                        Origin.of(!unseen.contains(answer), searchedAll),
                        List.of(question(condition, variables, answer)),
                        answer.stream().anyMatch(Node::isBlank) ? BLANK_NODE : ""))
                .toList();
        return new ResultTable(
                variables, rows, first.total(), found.verdict() != Answers.Verdict.UNKNOWN, warnings(found));
    }

    /** The violations of constraints are told only to one who asks for them. */
    private static List<Diagnostic> warnings(Answers found) {
        boolean asksForViolations = namesError(found.condition());
        return found.diagnostics().stream()
                .filter(it -> asksForViolations
                        || !it.isError()
                        || found.incompleteness().contains(it))
                .map(it -> it.withSeverity(Severity.WARNING))
                .toList();
    }

    private static boolean namesError(Term term) {
        return term instanceof Const name
                ? name.isIri() && name.lexical().equals(ERROR)
                : term.children().stream().anyMatch(RifResults::namesError);
    }

    /** Removes the answers that the data alone gives, and says whether that was all of them. */
    private boolean removeAsserted(Set<List<Node>> answers) {
        try {
            Answers asserted = dataset.query(ASSERTED, query.timeout(ResultTable.TRACING_TIME));
            asserted.rows().forEachRemaining(answers::remove);
            return asserted.incompleteness().isEmpty();
        } catch (RifException limit) {
            return false;
        }
    }

    /** The condition with its variables fixed to one answer. */
    private static Question question(String condition, List<String> variables, List<Node> answer) {
        Function<Node, String> text = Texts.terms(Map.of());
        StringJoiner fixed = new StringJoiner(" ", "And(", ")").add(condition);
        for (int i = 0; i < answer.size(); i++) {
            if (!answer.get(i).isBlank()) {
                fixed.add(Texts.formula(new Var(variables.get(i), Meta.NONE)) + " = " + text.apply(answer.get(i)));
            }
        }
        return new Question("q", answer.isEmpty() ? condition : fixed.toString());
    }
}
