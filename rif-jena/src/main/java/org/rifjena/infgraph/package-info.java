/** Rules as Jena's {@code Reasoner} and {@code InfGraph}. Not public API. */
@NullMarked
package org.rifjena.infgraph;

import org.jspecify.annotations.NullMarked;
