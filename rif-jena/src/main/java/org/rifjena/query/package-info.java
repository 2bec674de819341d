/** Queries and entailment: RIF conditions, answered on demand or from a stored model. Not public API. */
@NullMarked
package org.rifjena.query;

import org.jspecify.annotations.NullMarked;
