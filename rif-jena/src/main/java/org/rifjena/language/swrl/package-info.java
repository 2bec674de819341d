/** SWRL rules in RDF, translated to RIF. Not public API. */
@NullMarked
package org.rifjena.language.swrl;

import org.jspecify.annotations.NullMarked;
