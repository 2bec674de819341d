/** Text to model and back, in whichever syntax the text has. Internal. */
@NullMarked
package org.rifjena.syntax;

import org.jspecify.annotations.NullMarked;
