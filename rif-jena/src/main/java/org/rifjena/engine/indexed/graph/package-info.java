/** Tables of pairs as graphs, and the searches of them that stand in for rounds of joins. Not public API. */
@NullMarked
package org.rifjena.engine.indexed.graph;

import org.jspecify.annotations.NullMarked;
