/** Follows imports, and combines documents and graphs under one profile. Not public API. */
@NullMarked
package org.rifjena.imports;

import org.jspecify.annotations.NullMarked;
