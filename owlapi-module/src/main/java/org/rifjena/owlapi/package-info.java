/** Reads the syntaxes of OWL that are not RDF, through the OWL API. Not public API. */
@NullMarked
package org.rifjena.owlapi;

import org.jspecify.annotations.NullMarked;
