/** The presentation syntax: a recursive-descent parser and a writer. Internal. */
@NullMarked
package org.rifjena.syntax.ps;

import org.jspecify.annotations.NullMarked;
