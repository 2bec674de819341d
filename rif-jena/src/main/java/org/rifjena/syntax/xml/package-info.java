/** RIF XML, read and written through Jakarta XML Binding. Not public API. */
@NullMarked
package org.rifjena.syntax.xml;

import org.jspecify.annotations.NullMarked;
