/**
 * What only the command and the Fuseki module need, beside the public API. <b>Not promised:</b> any release may change
 * or remove it.
 */
@NullMarked
package org.rifjena.spi;

import org.jspecify.annotations.NullMarked;
