package org.rifjena.program;

import java.util.List;

/** The clauses that an engine evaluates. */
public record Program(List<Clause> clauses) {
    public Program {
        clauses = List.copyOf(clauses);
    }
}
