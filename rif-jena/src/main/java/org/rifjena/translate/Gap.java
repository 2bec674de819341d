package org.rifjena.translate;

import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.program.Relation;

/**
 * A place where a rule holds for more values than can be tried. What is derived stays true, but if the relation, which
 * has no arguments, comes to hold, then the search was not complete.
 */
public record Gap(Relation relation, Diagnostic cause) {}
