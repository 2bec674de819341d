/**
 * Located, coded messages, and the catalogue of all of them. This package is public API. The names of codes are
 * stable; their wording is not.
 */
@NullMarked
package org.rifjena.diagnostic;

import org.jspecify.annotations.NullMarked;
