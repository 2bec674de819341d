package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.turtle;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Answers;
import org.rifjena.RuleSet;
import org.rifjena.testing.Scenario;

/** Cycles through aggregates and negation on random graphs that change, against plain algorithms. Node 0 is the start. */
class RandomGraphJobsTest {
    private static final int GRAPHS = Integer.getInteger("rif.seeds", 1) * 8;
    private static final int CHANGES = 25;

    private record Edge(int from, int to, int weight) {
        Model triples() {
            return turtle("ex:e%1$d_%2$d_%3$d ex:from ex:n%1$d; ex:to ex:n%2$d; ex:weight %3$d ."
                    .formatted(from, to, weight));
        }
    }

    private static void check(
            String rules, boolean acyclic, BiFunction<Integer, Set<Edge>, Map<Integer, Long>> expected) {
        RuleSet ruleSet = Scenario.rules(rules).on("indexed").ruleSet();
        for (int seed = 0; seed < GRAPHS; seed++) {
            Random random = new Random(seed);
            int nodes = 3 + random.nextInt(10);
            Model data = turtle(IntStream.range(0, nodes)
                    .mapToObj(n -> "ex:n" + n + " a ex:Node . ")
                    .collect(Collectors.joining("", "ex:n0 a ex:Start . ", "")));
            InfModel model = ModelFactory.createInfModel(ruleSet.reasoner(), data);
            Set<Edge> edges = new LinkedHashSet<>();
            for (int change = 0; change < CHANGES; change++) {
                for (int i = change == 0 ? nodes : 1 + random.nextInt(3) / 2; i > 0; i--) {
                    int from = random.nextInt(acyclic ? nodes - 1 : nodes);
                    Edge edge = new Edge(
                            from,
                            acyclic ? from + 1 + random.nextInt(nodes - from - 1) : random.nextInt(nodes),
                            random.nextInt(7));
                    if (random.nextInt(4 * nodes) < edges.size()) {
                        edge = List.copyOf(edges).get(random.nextInt(edges.size()));
                        edges.remove(edge);
                        model.remove(edge.triples());
                    } else if (edges.add(edge)) {
                        model.add(edge.triples());
                    }
                }
                Map<Integer, Long> values = expected.apply(nodes, edges);
                assertThat(values(model))
                        .as("seed %d, change %d: %s", seed, change, edges)
                        .isEqualTo(values);
                if (change == CHANGES - 1) {
                    ask(ruleSet, model, random.nextInt(nodes), values);
                }
            }
        }
    }

    private static Map<Integer, Long> values(Model model) {
        return model.listStatements(null, model.getProperty(EX + "value"), (RDFNode) null).toList().stream()
                .collect(Collectors.toMap(
                        it -> Integer.valueOf(it.getSubject().getLocalName().substring(1)), Statement::getLong));
    }

    /** On demand from the data alone, and with a proof from the model. */
    private static void ask(RuleSet rules, InfModel model, int node, Map<Integer, Long> values) {
        Model data = ModelFactory.createDefaultModel().add(model.getRawModel());
        Long value = values.get(node);
        assertThat(rules.entails(data, "Exists ?v (ex:n" + node + "[ex:value -> ?v])")
                                .verdict()
                        == Answers.Verdict.YES)
                .isEqualTo(value != null);
        if (value != null) {
            String fact = "ex:n" + node + "[ex:value -> " + value + "]";
            assertThat(rules.entails(data, "Forall ?v (?v = " + value + " :- ex:n" + node + "[ex:value -> ?v])")
                            .verdict())
                    .isNotEqualTo(Answers.Verdict.NO);
            assertThat(rules.entails(data, fact).verdict()).isEqualTo(Answers.Verdict.YES);
            assertThat(rules.explain(model, fact).toString()).contains("by the rule at");
        }
    }

    /** Dijkstra's method, for any way to extend a path that never makes it better. */
    private static Map<Integer, Long> best(
            Set<Edge> edges, long start, Comparator<Long> order, LongBinaryOperator extend) {
        Map<Integer, Long> settled = new HashMap<>();
        Queue<Map.Entry<Integer, Long>> queue = new PriorityQueue<>(Map.Entry.comparingByValue(order));
        for (queue.add(Map.entry(0, start)); !queue.isEmpty(); ) {
            Map.Entry<Integer, Long> next = queue.remove();
            if (settled.putIfAbsent(next.getKey(), next.getValue()) == null) {
                edges.stream()
                        .filter(edge -> edge.from() == next.getKey())
                        .forEach(edge ->
                                queue.add(Map.entry(edge.to(), extend.applyAsLong(next.getValue(), edge.weight()))));
            }
        }
        return settled;
    }

    @Test
    void shortestPaths() {
        check(
                RecursiveAggregateTest.SHORTEST,
                false,
                (nodes, edges) -> best(edges, 0, Comparator.naturalOrder(), Long::sum));
    }

    @Test
    void widestPaths() {
        check(
                RecursiveAggregateTest.WIDEST,
                false,
                (nodes, edges) -> best(edges, 99, Comparator.reverseOrder(), Math::min));
    }

    @Test
    void longestPaths() {
        check(RecursiveAggregateTest.SHORTEST.replace("Min", "Max"), true, (nodes, edges) -> {
            Map<Integer, Long> lengths = new HashMap<>(Map.of(0, 0L));
            edges.stream()
                    .sorted(Comparator.comparingInt(Edge::from))
                    .filter(edge -> lengths.containsKey(edge.from()))
                    .forEachOrdered(
                            edge -> lengths.merge(edge.to(), lengths.get(edge.from()) + edge.weight(), Math::max));
            return lengths;
        });
    }

    @Test
    void rollUps() {
        check(RecursiveAggregateTest.COST, true, (nodes, edges) -> {
            Map<Integer, Long> costs = new HashMap<>();
            IntStream.range(0, nodes).forEach(node -> costs.put(node, node == 0 ? 1L : 0L));
            edges.stream()
                    .sorted(Comparator.comparingInt(Edge::from))
                    .forEachOrdered(edge -> costs.merge(edge.to(), costs.get(edge.from()) * edge.weight(), Long::sum));
            return costs;
        });
    }

    @Test
    void thresholds() {
        check(RecursiveAggregateTest.THRESHOLD, false, (nodes, edges) -> {
            Set<Integer> in = new HashSet<>(Set.of(0));
            Map<Integer, Long> totals;
            do {
                totals = edges.stream()
                        .filter(edge -> in.contains(edge.from()))
                        .collect(Collectors.groupingBy(Edge::to, Collectors.summingLong(Edge::weight)));
            } while (in.addAll(totals.entrySet().stream()
                    .filter(total -> total.getValue() > 4)
                    .map(Map.Entry::getKey)
                    .toList()));
            return totals;
        });
    }

    /** A light move wins if it leads to a position that is not won, and a heavy one if it leads to one that is. */
    @ParameterizedTest
    @CsvSource({"7, Naf ?y # ex:Won", "5, Naf ?y # ex:Won", "4, Naf And(?y # ex:Won ?y # ex:Node)"})
    void games(int heavy, String notWon) {
        String rules = """
                Forall ?e ?x ?y ?n (?x # ex:Won :- And(?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]
                  Or(And(External(pred:numeric-less-than(?n %1$d)) %2$s)
                     And(External(pred:numeric-greater-than-or-equal(?n %1$d)) ?y # ex:Won))))
                Forall ?x (?x[ex:value -> 1] :- ?x # ex:Won)
                Forall ?x (?x[ex:value -> 0] :- And(?x # ex:Node Naf ?x # ex:Won))
                """.formatted(heavy, notWon);
        check(rules, false, (nodes, edges) -> {
            UnaryOperator<Set<Integer>> won = assumed -> {
                Set<Integer> found = new HashSet<>();
                for (int round = 0; round < nodes; round++) {
                    edges.stream()
                            .filter(edge ->
                                    edge.weight() < heavy ? !assumed.contains(edge.to()) : found.contains(edge.to()))
                            .forEach(edge -> found.add(edge.from()));
                }
                return found;
            };
            Set<Integer> certain = Set.of();
            for (int round = 0; round < nodes; round++) {
                certain = won.apply(won.apply(certain));
            }
            Set<Integer> possible = won.apply(certain);
            Map<Integer, Long> values = new HashMap<>();
            certain.forEach(node -> values.put(node, 1L));
            IntStream.range(0, nodes).filter(node -> !possible.contains(node)).forEach(node -> values.put(node, 0L));
            return values;
        });
    }
}
