/** Well-formedness, dialects, safeness and warnings of likely slips. Internal. */
@NullMarked
package org.rifjena.check;

import org.jspecify.annotations.NullMarked;
