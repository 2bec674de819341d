/** Runs the W3C RIF test suite through the command line, and reports on it. Not public API. */
@NullMarked
package org.rifjena.suite.w3c;

import org.jspecify.annotations.NullMarked;
