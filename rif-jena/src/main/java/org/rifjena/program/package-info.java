/** What engines run: Horn clauses with their sources, each of which is a Jena rule. Not public API. */
@NullMarked
package org.rifjena.program;

import org.jspecify.annotations.NullMarked;
