/** Finds and opens the locations of rules and data. Not public API. */
@NullMarked
package org.rifjena.io;

import org.jspecify.annotations.NullMarked;
