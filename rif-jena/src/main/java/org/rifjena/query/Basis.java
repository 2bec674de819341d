package org.rifjena.query;

import org.rifjena.engine.Snapshot;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.translate.Translation;

/** A model, with the rules and the translation that it was drawn from. */
public record Basis(Rulebase rules, Translation translation, Snapshot model) {}
