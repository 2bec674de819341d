/** What the suites and benchmarks share. Not public API. */
@NullMarked
package org.rifjena.suite;

import org.jspecify.annotations.NullMarked;
