package org.rifjena.reasoning;

import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.imports.Directives;
import org.rifjena.view.GraphReads;
import org.rifjena.view.ReadAhead;

/** Data that can be read from its start any number of times, and need not be held in a graph. */
@FunctionalInterface
public interface TripleSource {
    TripleSource NONE = receiver -> {};

    /** Gives every triple to the receiver, on the calling thread, and in the same order each time. */
    void send(Consumer<Triple> receiver);

    /** Gives the quads that remote formulas read, and perhaps others, if the data has named graphs. It has been sent. */
    default void sendNamed(GraphReads wanted, Consumer<Quad> receiver) {}

    /** Sends the triples, and gives the rules together with what the data brings in, as {@code owl:imports} does. */
    default Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
        Directives directives = new Directives();
        send(receiver.andThen(directives));
        return rules.with(directives);
    }

    /**
     * Sends the triples to a receiver that is made for the rules. If they bring in more rules or graphs, they are sent
     * again, to a receiver that is made for all.
     *
     * @param discard takes each receiver that is not returned
     */
    default <R extends Consumer<Triple>> R load(Rulebase given, Function<Rulebase, R> start, Consumer<R> discard) {
        R receiver = start.apply(given);
        try {
            Rulebase rules = steer(given, receiver);
            if (!rules.equals(given)) {
                discard.accept(receiver);
                receiver = start.apply(rules);
                send(receiver);
            }
            return receiver;
        } catch (RuntimeException | Error e) {
            discard.accept(receiver);
            throw e;
        }
    }

    static TripleSource of(Graph graph) {
        return new OfGraph(graph, false);
    }

    /** The triples of a graph. If it is steered, the rules have followed its directives already. */
    record OfGraph(Graph graph, boolean isSteered) implements TripleSource {
        @Override
        public void send(Consumer<Triple> receiver) {
            ReadAhead.send(graph.find(), receiver);
        }

        @Override
        public void sendNamed(GraphReads wanted, Consumer<Quad> receiver) {
            if (graph instanceof Premises premises) {
                wanted.send(premises.dataset(), receiver);
            }
        }

        @Override
        public Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
            if (!isSteered) {
                return TripleSource.super.steer(rules, receiver);
            }
            send(receiver);
            return rules;
        }
    }
}
