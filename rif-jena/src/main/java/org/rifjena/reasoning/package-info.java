/** Loads rules, draws conclusions and updates them. Not public API. */
@NullMarked
package org.rifjena.reasoning;

import org.jspecify.annotations.NullMarked;
