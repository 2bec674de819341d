package org.rifjena.reasoning;

import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.rifjena.imports.Directives;
import org.rifjena.view.ReadAhead;

/** Data that can be read from its start any number of times, and need not be held in a graph. */
@FunctionalInterface
public interface TripleSource {
    TripleSource NONE = receiver -> {};

    /** Gives every triple to the receiver, on the calling thread, and in the same order each time. */
    void send(Consumer<Triple> receiver);

    /** Sends the triples, and gives the rules together with what the data brings in, as {@code owl:imports} does. */
    default Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
        Directives directives = new Directives();
        send(receiver.andThen(directives));
        return rules.with(directives);
    }

    static TripleSource of(Graph graph) {
        return receiver -> ReadAhead.send(graph.find(), receiver);
    }
}
