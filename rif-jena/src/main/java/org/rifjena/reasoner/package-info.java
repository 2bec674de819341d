/** Joins rules, data and an engine, and shows the result to Jena as a reasoner. Not public API. */
@NullMarked
package org.rifjena.reasoner;

import org.jspecify.annotations.NullMarked;
