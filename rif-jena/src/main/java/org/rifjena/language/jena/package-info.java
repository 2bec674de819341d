/** Rules in Jena's own syntax, translated to RIF. Not public API. */
@NullMarked
package org.rifjena.language.jena;

import org.jspecify.annotations.NullMarked;
