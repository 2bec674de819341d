package org.rifjena.program;

import java.util.List;
import org.apache.jena.graph.Node;

/** One condition of a clause. Each argument is a variable or a ground term in canonical form. */
public sealed interface Goal permits Atom, Call {
    List<Node> arguments();

    /** Every place that can hold a variable. */
    default List<Node> terms() {
        return arguments();
    }
}
