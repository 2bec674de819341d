package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.view.GraphChoice;
import org.rifjena.view.GraphReads;

/** The graphs of some files, which are read once, on first need, and held with each term stored once. */
public final class HeldData {
    private final DataFiles files;
    private final GraphChoice choice;
    private final Map<Node, TripleSource> graphs = new LinkedHashMap<>();

    public HeldData(DataFiles files, GraphChoice choice) {
        this.files = files;
        this.choice = choice;
    }

    public GraphChoice choice() {
        return choice;
    }

    /** The triples of each graph, the default graph first. */
    public Map<Node, TripleSource> graphs() {
        if (graphs.isEmpty()) {
            Map<Node, List<Triple>> triples = new LinkedHashMap<>(Map.of(Quad.defaultGraphIRI, new ArrayList<>()));
            Map<Node, Node> terms = new HashMap<>();
            Function<Node, Node> one = term -> terms.computeIfAbsent(term, Function.identity());
            files.sendQuads(quad -> triples.computeIfAbsent(quad.getGraph(), name -> new ArrayList<>())
                    .add(Triple.create(
                            one.apply(quad.getSubject()),
                            one.apply(quad.getPredicate()),
                            one.apply(quad.getObject()))));
            triples.forEach((name, own) -> graphs.put(name, own::forEach));
        }
        return graphs;
    }

    /** The triples from which the conclusions of a graph are drawn. */
    public TripleSource seenFrom(Node graph) {
        return new TripleSource() {
            @Override
            public void send(Consumer<Triple> receiver) {
                for (Node name : choice.members(graph, () -> List.copyOf(graphs().keySet()))) {
                    graphs().getOrDefault(name, NONE).send(receiver);
                }
            }

            @Override
            public void sendNamed(GraphReads wanted, Consumer<Quad> receiver) {
                graphs().forEach((name, own) -> own.send(triple -> receiver.accept(Quad.create(name, triple))));
            }

            @Override
            public Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
                send(receiver);
                return files.steer(rules);
            }
        };
    }
}
