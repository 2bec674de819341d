package org.rifjena.translate;

import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;

/**
 * A clause that may still hold {@code Or}s, and need not be safe.
 *
 * @param given the variables of the head that every caller binds
 */
record Draft(Atom head, Body body, Set<Node> given, Origin origin) {
    Draft(Atom head, Body body, Origin origin) {
        this(head, body, Set.of(), origin);
    }
}
