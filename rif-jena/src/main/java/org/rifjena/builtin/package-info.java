/** The table of externals: names, arities, binding patterns and code. Not public API. */
@NullMarked
package org.rifjena.builtin;

import org.jspecify.annotations.NullMarked;
