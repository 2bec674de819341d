/** SPARQL-RL, the W3C's rule language that was called SHACL 1.2 Rules. Not public API. */
@NullMarked
package org.rifjena.language.srl;

import org.jspecify.annotations.NullMarked;
