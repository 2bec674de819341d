package org.rifjena.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.RuleCost;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.Statistics;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.GraphChoice;

/** The rules and the data of one command, and the steps that commands share in reasoning over them. */
final class Inputs {
    private final Rulebase given;
    private final DataFiles data;
    private final Console console;
    private final Map<Node, TripleSource> graphs = new LinkedHashMap<>();

    Inputs(List<String> ruleFiles, List<String> dataFiles, Settings settings, Console console) {
        this.console = console;
        this.given = Rulebase.load(
                ruleFiles.stream()
                        .map(file -> console.locate(file, settings.locator()))
                        .toList(),
                settings);
        console.report(given.warnings());
        this.data = new DataFiles(dataFiles, settings, console, console::report);
    }

    /** The rules as they were given, without any that the data brings in. */
    Rulebase given() {
        return given;
    }

    /** The data as a stream, which is parsed each time that it is sent. */
    DataFiles data() {
        return data;
    }

    /** The triples of the chosen graphs, as one. They are read once, and held. */
    TripleSource facts() {
        requireOneGraph();
        return seenFrom(Quad.defaultGraphIRI);
    }

    /** Refuses {@code --graphs each}. */
    void requireOneGraph() {
        if (given.settings().graphs().mode() == GraphChoice.Mode.EACH) {
            throw new RifException(CommandCode.GRAPHS_NOT_APART.at(Span.NONE));
        }
    }

    /** The triples of each graph, the default graph first. They are read once, and held with each term stored once. */
    Map<Node, TripleSource> factsByGraph() {
        if (graphs.isEmpty()) {
            Map<Node, List<Triple>> triples = new LinkedHashMap<>(Map.of(Quad.defaultGraphIRI, new ArrayList<>()));
            Map<Node, Node> terms = new HashMap<>();
            Function<Node, Node> one = term -> terms.computeIfAbsent(term, Function.identity());
            data.sendQuads(quad -> triples.computeIfAbsent(quad.getGraph(), name -> new ArrayList<>())
                    .add(Triple.create(
                            one.apply(quad.getSubject()),
                            one.apply(quad.getPredicate()),
                            one.apply(quad.getObject()))));
            triples.forEach((name, own) -> graphs.put(name, own::forEach));
        }
        return graphs;
    }

    /** The triples of the chosen graphs; under {@code --graphs each}, those of one graph and of the shared ones. */
    TripleSource seenFrom(Node graph) {
        GraphChoice choice = given.settings().graphs();
        Map<Node, TripleSource> all = factsByGraph();
        Set<Node> names = new LinkedHashSet<>(choice.mode() == GraphChoice.Mode.UNION ? all.keySet() : choice.graphs());
        if (choice.mode() == GraphChoice.Mode.EACH) {
            names.add(graph);
        }
        return new TripleSource() {
            @Override
            public void send(Consumer<Triple> receiver) {
                names.forEach(name -> all.getOrDefault(name, NONE).send(receiver));
            }

            @Override
            public Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
                send(receiver);
                return data.steer(rules);
            }
        };
    }

    /** The prefixes of the rules, and then those of the data that has been read. */
    Map<String, String> prefixes() {
        Map<String, String> prefixes = new LinkedHashMap<>(given.prefixes());
        data.prefixes().forEach(prefixes::putIfAbsent);
        return prefixes;
    }

    /** Does some reasoning under budgets that a terminal shows the progress of. */
    <T> T reason(Function<Supplier<Budget>, T> work) {
        AtomicReference<Budget> last = new AtomicReference<>();
        Progress progress = new Progress(console, () -> {
            Budget budget = last.get();
            return budget == null ? "" : Progress.counted("reasoning", budget.facts(), "facts");
        });
        try (progress) {
            return work.apply(() -> last.updateAndGet(old -> given.settings().newBudget()));
        }
    }

    /** All conclusions from some facts. Reports warnings and statistics, and deals with an inconsistency. */
    Materialisation close(TripleSource facts) {
        return close(facts, warning -> true);
    }

    Materialisation close(TripleSource facts, Predicate<Diagnostic> applies) {
        Materialisation closure = reason(budgets -> Materialisation.of(given, facts, budgets));
        console.report(closure.warnings().stream().filter(applies).toList());
        showStatistics(closure::statistics);
        judge(closure.inconsistencies());
        return closure;
    }

    /** Shows the table of {@code --stats}, if it was asked for. */
    void showStatistics(Supplier<List<RuleCost>> costs) {
        if (given.settings().stats()) {
            console.note(Statistics.table(costs.get()));
        }
    }

    /** Fails over these violations, if there are any, or warns of them, as {@code --on-inconsistency} says. */
    void judge(List<Diagnostic> inconsistencies) {
        if (given.settings().onInconsistency() == Settings.OnInconsistency.WARN) {
            console.report(inconsistencies.stream()
                    .map(error -> error.withSeverity(Severity.WARNING).withHint(""))
                    .toList());
        } else if (!inconsistencies.isEmpty()) {
            throw new RifException(RifException.Kind.INCONSISTENT, inconsistencies);
        }
    }
}
