/** Located, coded messages, and the catalogue of all of them. This package is public API. */
@NullMarked
package org.rifjena.diagnostic;

import org.jspecify.annotations.NullMarked;
