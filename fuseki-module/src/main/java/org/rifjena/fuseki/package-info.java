/** RIF rules in Fuseki: assemblers and operations. Not public API: only the configuration and the HTTP routes are. */
@NullMarked
package org.rifjena.fuseki;

import org.jspecify.annotations.NullMarked;
