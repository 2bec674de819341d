package org.rifjena.program;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/**
 * A safe Horn clause: in some order of its goals every call can run, and every variable of the head gets bound. The
 * order in which the goals are written means nothing. With no goals it is a fact.
 */
public record Clause(Atom head, List<Goal> body, Origin origin) {
    public Clause {
        body = List.copyOf(body);
    }

    /** The goals that are looked up, and not computed. */
    public List<Atom> atoms() {
        return body.stream()
                .filter(Atom.class::isInstance)
                .map(Atom.class::cast)
                .toList();
    }

    /** A copy with every term changed. */
    public Clause map(UnaryOperator<Node> change) {
        return new Clause(
                head.map(change), body.stream().map(goal -> goal.map(change)).toList(), origin);
    }
}
