/** Forward rules in Jena's own syntax, as a program for the indexed engine. Not public API. */
@NullMarked
package org.rifjena.language.jena;

import org.jspecify.annotations.NullMarked;
