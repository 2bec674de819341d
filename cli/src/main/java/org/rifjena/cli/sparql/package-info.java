/** SPARQL as the command line and the workbench both take it. Not public API. */
@NullMarked
package org.rifjena.cli.sparql;

import org.jspecify.annotations.NullMarked;
