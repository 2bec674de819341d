/** Functions, predicates and frames of one's own, which rules call inside {@code External(...)}. Public API. */
@NullMarked
package org.rifjena.external;

import org.jspecify.annotations.NullMarked;
