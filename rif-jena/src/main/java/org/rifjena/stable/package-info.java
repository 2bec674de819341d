/** The stable semantics: an engine grounds what the well-founded model leaves undefined, and clingo solves that. Not public API. */
@NullMarked
package org.rifjena.stable;

import org.jspecify.annotations.NullMarked;
