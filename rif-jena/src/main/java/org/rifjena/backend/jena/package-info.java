/** Programs as rules for Jena's own engine. Not public API. */
@NullMarked
package org.rifjena.backend.jena;

import org.jspecify.annotations.NullMarked;
