/** RIF in RDF, to and from a graph or any RDF syntax. Not public API. */
@NullMarked
package org.rifjena.syntax.rdf;

import org.jspecify.annotations.NullMarked;
