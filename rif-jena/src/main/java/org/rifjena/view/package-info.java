/** The two crossings between RDF and an engine: triples going in, and conclusions coming out. Not public API. */
@NullMarked
package org.rifjena.view;

import org.jspecify.annotations.NullMarked;
