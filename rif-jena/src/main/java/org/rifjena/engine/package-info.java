/** The evaluation of programs, which knows nothing of RIF syntax. Not public API. */
@NullMarked
package org.rifjena.engine;

import org.jspecify.annotations.NullMarked;
