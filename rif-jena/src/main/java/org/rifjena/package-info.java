/** W3C RIF rules for Apache Jena. Start at {@link org.rifjena.Rif}. This package is public API. */
@NullMarked
package org.rifjena;

import org.jspecify.annotations.NullMarked;
