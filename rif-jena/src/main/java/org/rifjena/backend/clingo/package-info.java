/** Ground programs, and the clingo process that finds their stable models. Not public API. */
@NullMarked
package org.rifjena.backend.clingo;

import org.jspecify.annotations.NullMarked;
