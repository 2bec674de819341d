/** Data values, lists and other terms as Jena nodes, in canonical form. Not public API. */
@NullMarked
package org.rifjena.value;

import org.jspecify.annotations.NullMarked;
