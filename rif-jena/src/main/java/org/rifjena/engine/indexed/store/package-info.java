/**
 * The indexed engine's storage: terms as numbers, and facts as versioned rows of them. One writer appends while readers
 * use what was there before. Not public API.
 */
@NullMarked
package org.rifjena.engine.indexed.store;

import org.jspecify.annotations.NullMarked;
