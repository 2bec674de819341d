/** A transactional dataset whose conclusions are always current. Not public API. */
@NullMarked
package org.rifjena.dataset;

import org.jspecify.annotations.NullMarked;
