package org.rifjena.dataset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.view.ConclusionChanges;
import org.rifjena.view.Conclusions;
import org.rifjena.view.GraphChoice;

/**
 * Works out the {@link Delta} of a change. A graph serves the union of its asserted triples, the imported ones and its
 * conclusions, so each triple that any of the three has gained or lost is looked up in all, before and after. Only the
 * base has no earlier state to read: that is told by the quads that were written.
 */
final class Recording {
    private final StoredGraphs stored;
    private final long most;

    /** For each triple that was written, the graphs in which it was, and whether they had it at the start. */
    private final Map<Triple, Map<Node, Boolean>> written = new LinkedHashMap<>();

    private final Delta delta = new Delta(new Delta.Quads(), new Delta.Quads());

    /** What a graph shows beyond its asserted triples. */
    private record Beyond(Graph imported, Graph conclusions) {
        static Beyond of(DatasetState state, Node graph) {
            GraphPartition partition = state.partitions().get(graph);
            return new Beyond(
                    partition != null && Quad.isDefaultGraph(graph)
                            ? state.rulebase().imported()
                            : Graph.emptyGraph,
                    partition == null ? Graph.emptyGraph : partition.conclusions());
        }

        boolean has(Triple triple) {
            return conclusions.contains(triple)
                    || imported.find(triple).toList().contains(triple);
        }
    }

    /** @param most the number of quads beyond which nobody wants the delta, so that no more memory is spent on it */
    Recording(StoredGraphs stored, long most) {
        this.stored = stored;
        this.most = most;
    }

    /** Takes a quad, as the base reads it, that has just been added or is about to be deleted. */
    void note(Quad quad, boolean isAdded) {
        boolean hasTwin = isAdded
                && stored.mayRepeat(quad.getObject())
                && copies(quad.getGraph(), quad.asTriple()).size() > 1;
        noteStart(quad, !isAdded || hasTwin);
    }

    /** Takes all of a base in which a write to one triple can change others: before the first write, and after the last. */
    void noteAll(boolean isStart) {
        stored.base().find().forEachRemaining(quad -> noteStart(quad, isStart));
    }

    private void noteStart(Quad quad, boolean wasThere) {
        if (!isTooLarge()) {
            written.computeIfAbsent(quad.asTriple(), triple -> new HashMap<>(2))
                    .putIfAbsent(GraphChoice.name(quad.getGraph()), wasThere);
        }
    }

    private boolean isTooLarge() {
        return written.size() > most || delta.size() > most;
    }

    /** Empty if it is too large. It reads the base in the writer's transaction. */
    Optional<Delta> between(DatasetState before, DatasetState after) {
        Map<Node, List<Triple>> byGraph = new LinkedHashMap<>();
        written.forEach((triple, graphs) -> graphs.keySet().stream()
                .flatMap(graph -> stored.showing(graph).stream())
                .forEach(graph -> byGraph.computeIfAbsent(graph, first -> new ArrayList<>())
                        .add(triple)));
        Set<Node> graphs = new LinkedHashSet<>(after.partitions().keySet());
        graphs.addAll(before.partitions().keySet());
        graphs.addAll(byGraph.keySet());
        boolean sameImports = before.rulebase().equals(after.rulebase()) && before.isReasoning() == after.isReasoning();
        for (Node graph : graphs) {
            Beyond older = Beyond.of(before, graph);
            Beyond newer = Beyond.of(after, graph);
            Consumer<Triple> compare = triple -> compare(graph, triple, older, newer);
            byGraph.getOrDefault(graph, List.of()).forEach(compare);
            if (older.conclusions() instanceof Conclusions then && newer.conclusions() instanceof Conclusions now) {
                ConclusionChanges.between(then, now, compare);
            } else {
                older.conclusions().find().andThen(newer.conclusions().find()).forEach(compare);
            }
            if (!sameImports) {
                older.imported().find().andThen(newer.imported().find()).forEach(compare);
            }
        }
        return isTooLarge() ? Optional.empty() : Optional.of(delta);
    }

    private void compare(Node graph, Triple triple, Beyond older, Beyond newer) {
        if (isTooLarge()) {
            return;
        }
        Set<Node> holders = new HashSet<>();
        stored.shownIn(graph)
                .forEach(member -> copies(member, triple).forEach(it -> holders.add(GraphChoice.name(it.getGraph()))));
        boolean isAsserted = !holders.isEmpty();
        written.getOrDefault(triple, Map.of()).forEach((member, wasThere) -> {
            if (wasThere && stored.showing(member).contains(graph)) {
                holders.add(member);
            } else {
                holders.remove(member);
            }
        });
        boolean wasAsserted = !holders.isEmpty();
        boolean wasInferred = !wasAsserted && older.has(triple);
        boolean isInferred = !isAsserted && newer.has(triple);
        Quad quad = Quad.create(graph, triple);
        delta.served().note(quad, wasAsserted || wasInferred, isAsserted || isInferred);
        delta.inferred().note(quad, wasInferred, isInferred);
    }

    /** The quads of the base that read as just this triple. */
    private List<Quad> copies(Node graph, Triple triple) {
        Node object = triple.getObject();
        Node sought = stored.mayRepeat(object) ? Node.ANY : object;
        return Iter.iter(stored.base().find(graph, triple.getSubject(), triple.getPredicate(), sought))
                .filter(quad -> quad.getObject().equals(object))
                .toList();
    }
}
