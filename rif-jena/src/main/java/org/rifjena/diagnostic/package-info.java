/**
 * Located, coded messages, and the catalogue of all of them. This package is public API, except for {@code Spelling}
 * and {@code Template}, which serve the library's other packages. The names of codes are stable; their wording is not.
 */
@NullMarked
package org.rifjena.diagnostic;

import org.jspecify.annotations.NullMarked;
