/**
 * Why a condition holds, or why not. Proofs are searched in a snapshot on request, and nothing is kept for them while
 * reasoning. Not public API.
 */
@NullMarked
package org.rifjena.explain;

import org.jspecify.annotations.NullMarked;
