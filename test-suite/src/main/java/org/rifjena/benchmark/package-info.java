/** The benchmark that {@code bin/benchmark} runs. Not public API. */
@NullMarked
package org.rifjena.benchmark;

import org.jspecify.annotations.NullMarked;
