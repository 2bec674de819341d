package org.rifjena.spark;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Stratification;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Program;

/**
 * Chooses the clauses of each round. Monotone ones go by the height of their component in the graph of rules. Any other
 * waits until those have no work, and then goes by its stratum. Clauses are known by their positions.
 */
final class Schedule {
    private final Program program;
    private final Evaluator evaluator;
    private final int[] heights;
    private final BitSet tellingApart = new BitSet();
    private @Nullable Stratification strata;
    private long edges;

    /** @param program with its {@link SchemaEdges} */
    Schedule(Program program, Evaluator evaluator) {
        this.program = program;
        this.evaluator = evaluator;
        this.heights = heights(program.clauses());
        if (program.concludesEquality()) {
            IntStream.range(0, heights.length)
                    .filter(i -> program.clauses().get(i).procedures().anyMatch(Procedure::tellsNamesApart))
                    .forEach(tellingApart::set);
        }
    }

    private static int[] heights(List<Clause> clauses) {
        Dependencies graph = Dependencies.of(clauses, false);
        Map<Integer, Integer> byComponent = new HashMap<>();
        IntStream.range(0, clauses.size())
                .boxed()
                .sorted(Comparator.comparingInt(graph::component))
                .forEachOrdered(reader -> {
                    int component = graph.component(reader);
                    int height = clauses.get(reader)
                            .patterns()
                            .flatMap(atom -> graph.writers(graph.key(atom)).stream())
                            .map(graph::component)
                            .filter(below -> below != component)
                            .mapToInt(below -> byComponent.getOrDefault(below, 0) + 1)
                            .max()
                            .orElse(0);
                    byComponent.merge(component, height, Math::max);
                });
        return IntStream.range(0, clauses.size())
                .map(clause -> byComponent.getOrDefault(graph.component(clause), 0))
                .toArray();
    }

    /** Whether a later equality can make a clause's calls wrong. */
    boolean tellsNamesApart(int clause) {
        return tellingApart.get(clause);
    }

    /** Those to run next of the clauses that have work. */
    List<Integer> due(List<Integer> pending, UnaryOperator<Node> representative) {
        List<Integer> monotone = pending.stream()
                .filter(clause -> program.clauses().get(clause).isMonotone())
                .toList();
        if (!monotone.isEmpty()) {
            return lowest(
                    monotone, Comparator.comparing(this::tellsNamesApart).thenComparingInt(clause -> heights[clause]));
        }
        Stratification order = strata(representative);
        return lowest(
                pending,
                Comparator.comparing((Integer clause) -> !order.feedsEquality(clause))
                        .thenComparingInt(order::negationDepth));
    }

    /** Names have been made equal, which changes the edges. */
    void forgetStrata() {
        strata = null;
    }

    /** The strata under the present schema. It throws if they have a cycle. */
    Stratification strata(UnaryOperator<Node> representative) {
        Atom edge = Atom.all(SchemaEdges.DEPENDS);
        if (strata == null || edges != evaluator.store().count(edge)) {
            edges = evaluator.store().count(edge);
            strata = Stratification.of(
                    program,
                    new LinkedHashSet<>(evaluator.collect(edge, "dependencies between predicates and classes")),
                    representative);
            Unsupported.requireNoCycle(program, strata);
        }
        return strata;
    }

    private static List<Integer> lowest(List<Integer> clauses, Comparator<Integer> order) {
        Integer first = Collections.min(clauses, order);
        return clauses.stream()
                .filter(clause -> order.compare(clause, first) == 0)
                .toList();
    }
}
