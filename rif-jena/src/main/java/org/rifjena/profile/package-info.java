/** The rules and procedures that give the entailment profiles their meaning. Not public API. */
@NullMarked
package org.rifjena.profile;

import org.jspecify.annotations.NullMarked;
