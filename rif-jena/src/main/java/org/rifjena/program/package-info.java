/** What engines run: clauses with their sources, and how they depend on each other. Not public API. */
@NullMarked
package org.rifjena.program;

import org.jspecify.annotations.NullMarked;
