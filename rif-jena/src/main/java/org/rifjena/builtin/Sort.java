package org.rifjena.builtin;

import org.apache.jena.graph.Node;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;

/** What an argument of a built-in must be. Any other term is outside its domain. */
enum Sort {
    NUMBER,
    LIST;

    boolean accepts(Node term) {
        return switch (this) {
            case NUMBER -> Numbers.value(term) != null;
            case LIST -> Lists.isList(term);
        };
    }
}
