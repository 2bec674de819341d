/** The page at the root of {@code rif serve}, and the routes that only it uses. Not public API. */
@NullMarked
package org.rifjena.cli.workbench;

import org.jspecify.annotations.NullMarked;
