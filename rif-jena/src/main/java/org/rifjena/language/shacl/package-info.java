/** The rules of SHACL Advanced Features. Not public API. */
@NullMarked
package org.rifjena.language.shacl;

import org.jspecify.annotations.NullMarked;
