package org.rifjena.engine.jena;

import java.util.List;
import org.rifjena.program.Atom;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;

/**
 * As much of a clause as one Jena rule can do: join some atoms, then run some calls in order. The last
 * stage has the negations and the aggregation among its calls.
 *
 * @param last whether the head is the clause's own, and not the bindings that are handed to its next stage
 * @param clause the position of the clause in the program
 */
record ReteStage(List<Atom> atoms, List<Goal> calls, Atom head, boolean last, int clause, Origin origin) {}
