/** Our own engine: semi-naive joins over tables of numbers, kept up to date under changes. Not public API. */
@NullMarked
package org.rifjena.engine.indexed;

import org.jspecify.annotations.NullMarked;
