/** What a profile means for a user: trivial conclusions, the limits of OWL 2 RL, mismatched vocabulary. Not public API. */
@NullMarked
package org.rifjena.survey;

import org.jspecify.annotations.NullMarked;
