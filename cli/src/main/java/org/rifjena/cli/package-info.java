/** The {@code rif} command. Not public API. */
@NullMarked
package org.rifjena.cli;

import org.jspecify.annotations.NullMarked;
