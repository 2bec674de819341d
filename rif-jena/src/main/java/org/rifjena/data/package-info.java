/** Streams RDF from a location. Not public API. */
@NullMarked
package org.rifjena.data;

import org.jspecify.annotations.NullMarked;
