package org.rifjena.program;

import java.util.List;

/**
 * A safe Horn clause: in some order of its goals every call can run, and every variable of the head gets bound. The
 * order in which the goals are written means nothing. With no goals it is a fact.
 */
public record Clause(Atom head, List<Goal> body, Origin origin) {
    public Clause {
        body = List.copyOf(body);
    }
}
