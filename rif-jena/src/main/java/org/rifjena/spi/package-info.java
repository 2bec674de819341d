/** What only this project's own modules need. Nothing here is promised to stay. Not public API. */
@NullMarked
package org.rifjena.spi;

import org.jspecify.annotations.NullMarked;
