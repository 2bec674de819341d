package org.rifjena.model;

import java.util.List;

/** A formula that declares variables. */
public sealed interface Quantified extends Term permits Exists, Forall {
    /** At least one variable. */
    List<Var> variables();

    Term formula();
}
