/** The server of {@code rif serve}. No other command loads any of it. Not public API. */
@NullMarked
package org.rifjena.cli.serve;

import org.jspecify.annotations.NullMarked;
