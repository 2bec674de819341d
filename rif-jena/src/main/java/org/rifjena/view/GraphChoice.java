package org.rifjena.view;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/**
 * Which graphs of a dataset the rules see.
 *
 * @param graphs the graphs that are read together; under {@link Mode#EACH}, those that every other graph shares
 */
public record GraphChoice(Mode mode, List<Node> graphs) {
    public static final GraphChoice DEFAULT = new GraphChoice(Mode.LISTED, List.of(Quad.defaultGraphIRI));
    public static final GraphChoice UNION = new GraphChoice(Mode.UNION, List.of());

    /** How the graphs are combined. */
    public enum Mode {
        /** The listed graphs, as one. */
        LISTED,
        /** The default graph and all named graphs, as one. */
        UNION,
        /** Every graph apart from the others, each together with the listed ones. */
        EACH
    }

    public GraphChoice {
        graphs = graphs.stream().map(GraphChoice::name).distinct().toList();
    }

    /** Reads {@code union}; or graphs, each an IRI or {@code default}; or {@code each} with the graphs to share. */
    public static GraphChoice parse(List<String> words) {
        Set<String> names = new LinkedHashSet<>(words);
        if (names.equals(Set.of("union"))) {
            return UNION;
        }
        Mode mode = names.remove("each") ? Mode.EACH : Mode.LISTED;
        if (words.isEmpty()) {
            throw new RifException(DatasetCode.BAD_GRAPH_CHOICE.at(Span.NONE, ""));
        }
        return new GraphChoice(mode, names.stream().map(GraphChoice::graph).toList());
    }

    private static Node graph(String word) {
        if (word.equals("default")) {
            return Quad.defaultGraphIRI;
        }
        String iri = word.startsWith("<") && word.endsWith(">") ? word.substring(1, word.length() - 1) : word;
        if (!iri.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>]*")) {
            throw new RifException(DatasetCode.BAD_GRAPH_CHOICE.at(Span.NONE, word));
        }
        return NodeFactory.createURI(iri);
    }

    /** The one name of a graph: Jena has two for the default graph. */
    public static Node name(Node graph) {
        return Quad.isDefaultGraph(graph) ? Quad.defaultGraphIRI : graph;
    }

    /** Whether the triples of this graph take part in all reasoning over the dataset. */
    public boolean includes(Node graph) {
        return mode == Mode.UNION || graphs.contains(name(graph));
    }

    /** Whether every graph has conclusions of its own. */
    public boolean isApart() {
        return mode == Mode.EACH;
    }

    /**
     * The graphs from which the conclusions of one are drawn.
     *
     * @param all the graphs that there are
     */
    public List<Node> members(Node graph, Supplier<List<Node>> all) {
        if (mode == Mode.UNION) {
            return all.get();
        }
        return isApart() && !includes(graph) ? plus(graph) : graphs;
    }

    /** The listed graphs, and one that is not among them. */
    public List<Node> plus(Node another) {
        return Stream.concat(graphs.stream(), Stream.of(another)).toList();
    }
}
