package org.rifjena.engine;

import org.rifjena.program.Origin;

/**
 * The work of one source rule.
 *
 * @param firings how often its condition was met
 * @param newFacts how many of those firings gave a fact that was not known
 */
public record RuleCost(Origin origin, long nanos, long firings, long newFacts) {}
