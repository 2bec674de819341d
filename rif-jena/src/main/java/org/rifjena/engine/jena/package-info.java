/**
 * The engine that joins with Jena's stock RETE network. It is a second opinion, so it is small and shares no storage,
 * joins, equality or deletion with the indexed engine. Not public API.
 */
@NullMarked
package org.rifjena.engine.jena;

import org.jspecify.annotations.NullMarked;
