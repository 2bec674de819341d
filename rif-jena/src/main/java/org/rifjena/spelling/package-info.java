/** The "did you mean" of messages. Not public API. */
@NullMarked
package org.rifjena.spelling;

import org.jspecify.annotations.NullMarked;
