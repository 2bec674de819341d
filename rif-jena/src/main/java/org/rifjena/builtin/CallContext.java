package org.rifjena.builtin;

import java.util.List;
import java.util.function.Supplier;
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
}
