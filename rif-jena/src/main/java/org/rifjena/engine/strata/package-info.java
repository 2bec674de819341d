/** Negation and aggregates, on top of an engine that has neither. Not public API. */
@NullMarked
package org.rifjena.engine.strata;

import org.jspecify.annotations.NullMarked;
