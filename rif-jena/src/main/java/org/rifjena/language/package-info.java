/**
 * What the translations of other rule languages share. A {@link org.rifjena.language.TextLanguage} or a {@link
 * org.rifjena.language.GraphLanguage} writes rules into a {@link org.rifjena.language.DocumentDraft}, which becomes a
 * RIF document. Not public API.
 */
@NullMarked
package org.rifjena.language;

import org.jspecify.annotations.NullMarked;
