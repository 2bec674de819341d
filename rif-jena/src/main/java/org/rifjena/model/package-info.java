/**
 * The immutable syntax tree of RIF, wide enough for the whole FLD framework. Trees are equal when they say the same,
 * wherever they were written. This package is public API.
 */
@NullMarked
package org.rifjena.model;

import org.jspecify.annotations.NullMarked;
