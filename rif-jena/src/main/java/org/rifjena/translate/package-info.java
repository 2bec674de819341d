/**
 * From the model to a program, one small pass a file. {@link org.rifjena.translate.Translator} lists the passes. Not
 * public API.
 */
@NullMarked
package org.rifjena.translate;

import org.jspecify.annotations.NullMarked;
