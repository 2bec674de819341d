package org.rifjena.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;

/**
 * The names that procedures have taken to be different, in one search. If two of them turn out equal, conclusions may
 * rest on a wrong answer, and the engine has to search again with that equality known from the start.
 */
public final class Distinctions {
    private final Set<Node> toldApart = ConcurrentHashMap.newKeySet();
    private final List<List<Node>> known;

    public Distinctions() {
        this(List.of());
    }

    private Distinctions(List<List<Node>> known) {
        this.known = known;
    }

    /** Gives the equalities that this search has to start with. */
    public void forEachKnown(BiConsumer<Node, Node> merge) {
        known.forEach(pair -> merge.accept(pair.get(0), pair.get(1)));
    }

    /** The context for a call. If the procedure {@link Procedure#tellsNamesApart}, it notes the terms involved. */
    public CallContext watch(Procedure procedure, @Nullable Node[] arguments, CallContext context) {
        if (!procedure.tellsNamesApart()) {
            return context;
        }
        for (Node argument : arguments) {
            if (argument != null) {
                toldApart.add(argument);
            }
        }
        UnaryOperator<Node> noting = term -> {
            Node representative = context.representative(term);
            toldApart.add(representative);
            return representative;
        };
        return CallContext.of(noting, context::names, context::outsideDomain, context::poll);
    }

    /** Whether nothing rests on names being different, or known to be equal. */
    public boolean isEmpty() {
        return toldApart.isEmpty() && known.isEmpty();
    }

    /** The start of another search, or null if all that was told apart is still apart. */
    public @Nullable Distinctions revised(UnaryOperator<Node> representative) {
        List<List<Node>> pairs = new ArrayList<>(known);
        Map<Node, Node> firstOfClass = new HashMap<>();
        for (Node term : toldApart) {
            Node first = firstOfClass.putIfAbsent(representative.apply(term), term);
            if (first != null) {
                pairs.add(List.of(first, term));
            }
        }
        return pairs.size() > known.size() ? new Distinctions(pairs) : null;
    }
}
