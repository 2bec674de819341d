/** How the indexed engine plans and runs the body of one rule. Not public API. */
@NullMarked
package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.NullMarked;
