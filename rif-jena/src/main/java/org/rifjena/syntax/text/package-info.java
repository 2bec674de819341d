/** What the readers of every syntax share: the resolving of names, and the state of one reading. Not public API. */
@NullMarked
package org.rifjena.syntax.text;

import org.jspecify.annotations.NullMarked;
