package org.rifjena.translate;

import org.rifjena.model.Term;
import org.rifjena.program.Origin;

/** A rule or a fact as its author wrote it, with the origin of its clauses and the meaning of its constants. */
public record SourceRule(Origin origin, Term formula, Constants constants) {}
