/** The grammar that RIF XML and RIF in RDF share, in which classes and roles alternate. Not public API. */
@NullMarked
package org.rifjena.syntax.striped;

import org.jspecify.annotations.NullMarked;
