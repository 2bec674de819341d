package org.rifjena.model;

/** What a group holds: a formula, which is a rule or a fact, or another group. */
public sealed interface Sentence extends Element permits Group, Term {}
