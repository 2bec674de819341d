/** Resolves locations, loads documents and graphs, and chooses their profile. Not public API. */
@NullMarked
package org.rifjena.imports;

import org.jspecify.annotations.NullMarked;
