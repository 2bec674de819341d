/** SPARQL's algebra as RIF conditions, and {@code CONSTRUCT} queries as rules. Not public API. */
@NullMarked
package org.rifjena.language.sparql;

import org.jspecify.annotations.NullMarked;
