package org.rifjena.builtin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Lists;

/** Reads a list through equality: a tail may be any term that is equal to a list, and equal items come out the same. */
final class ListItems {
    private ListItems() {}

    /** The representatives of the items, in a new list; null unless the term is a list that ends in the empty list. */
    static @Nullable List<Node> of(Node term, CallContext context) {
        List<Node> items = new ArrayList<>();
        Set<Node> tails = new HashSet<>();
        Node tail = Lists.collect(term, items);
        while (!Lists.NIL.equals(tail)) {
            Node list = context.representative(tail);
            // After ex:a = List(1 | ex:a), the same tail comes round again.
            if (!Lists.isList(list) || !tails.add(tail)) {
                return null;
            }
            tail = Lists.collect(list, items);
        }
        items.replaceAll(context::representative);
        return items;
    }
}
