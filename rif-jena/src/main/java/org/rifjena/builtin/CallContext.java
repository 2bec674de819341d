package org.rifjena.builtin;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/** What a running {@link Procedure} may ask of the engine. */
public interface CallContext {
    /**
     * The one term that stands for all that are equal to this one: a data value if there is one, else a list if there
     * is one. Two terms are equal if, and only if, their representatives are. The term need not have been seen before.
     */
    Node representative(Node term);

    /** Every known term that is equal to this one, its representative included. */
    List<Node> names(Node term);

    /** Reports that the call has no value, with an example such as {@code numeric-add got the string "12"}. */
    void outsideDomain(Supplier<String> example);

    /** Throws if the time is up or the run was cancelled. Long calls poll often, and let the exception through. */
    void poll();

    /** A context that is made of its four methods. */
    static CallContext of(
            UnaryOperator<Node> representative,
            Function<Node, List<Node>> names,
            Consumer<Supplier<String>> outsideDomain,
            Runnable poll) {
        return new CallContext() {
            @Override
            public Node representative(Node term) {
                return representative.apply(term);
            }

            @Override
            public List<Node> names(Node term) {
                return names.apply(term);
            }

            @Override
            public void outsideDomain(Supplier<String> example) {
                outsideDomain.accept(example);
            }

            @Override
            public void poll() {
                poll.run();
            }
        };
    }
}
