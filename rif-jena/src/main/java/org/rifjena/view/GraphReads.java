package org.rifjena.view;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * Which stored triples of named graphs the remote formulas of a program may match.
 *
 * @param graphs their names, or just {@code Node.ANY}; none if there is no remote formula
 * @param predicates likewise
 */
public record GraphReads(Set<Node> graphs, Set<Node> predicates) {
    private static final Set<Node> ALL = Set.of(Node.ANY);

    public static GraphReads of(Program program) {
        List<Atom> atoms = program.clauses().stream()
                .flatMap(Clause::patterns)
                .filter(atom -> atom.predicate().equals(Relation.IN_GRAPH))
                .toList();
        if (atoms.isEmpty()) {
            return new GraphReads(Set.of(), Set.of());
        }
        // Under equality, any name may turn out to be one that a rule asks for.
        return program.concludesEquality()
                ? new GraphReads(ALL, ALL)
                : new GraphReads(column(atoms, 0), column(atoms, 1));
    }

    private static Set<Node> column(List<Atom> atoms, int index) {
        Set<Node> terms = atoms.stream()
                .map(atom -> atom.arguments().get(index))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return terms.stream().allMatch(Node::isURI) ? terms : ALL;
    }

    public boolean isEmpty() {
        return graphs.isEmpty();
    }

    public boolean takes(Quad quad) {
        return !isEmpty()
                && !quad.isDefaultGraph()
                && has(graphs, quad.getGraph())
                && has(predicates, quad.getPredicate());
    }

    /** Whether all that the other reads is read by this too. */
    public boolean covers(GraphReads other) {
        return other.graphs.stream().allMatch(graph -> has(graphs, graph))
                && other.predicates.stream().allMatch(predicate -> has(predicates, predicate));
    }

    private static boolean has(Set<Node> terms, Node term) {
        return terms.contains(term) || terms.contains(Node.ANY);
    }

    /** Sends each quad of a dataset that is read, once. */
    public void send(DatasetGraph dataset, Consumer<Quad> receiver) {
        for (Node graph : graphs) {
            // Jena gives these names to graphs that are not stored.
            if (!Quad.isDefaultGraph(graph) && !Quad.isUnionGraph(graph)) {
                predicates.forEach(predicate ->
                        dataset.findNG(graph, Node.ANY, predicate, Node.ANY).forEachRemaining(receiver));
            }
        }
    }

    /** A warning for each graph that gave nothing, as its name may be misspelt or its triples be in the default graph. */
    public List<Diagnostic> unmatched(Snapshot model) {
        return graphs.stream()
                .filter(graph -> !model.find(Atom.row(Relation.IN_GRAPH, graph, Node.ANY, Node.ANY, Node.ANY))
                        .hasNext())
                .map(graph -> DataCode.NO_NAMED_TRIPLES.at(
                        Span.NONE,
                        graph.isURI() ? "the graph <" + graph.getURI() + "> has no" : "no named graph has a"))
                .toList();
    }
}
