package org.rifjena;

import java.util.List;
import org.apache.jena.reasoner.Reasoner;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Document;
import org.rifjena.reasoner.RifReasoner;
import org.rifjena.reasoner.Rulebase;

/** Rules that have been loaded and checked, with their imports and options. Immutable and thread-safe. */
public final class RuleSet {
    private final Rulebase rulebase;

    RuleSet(Rulebase rulebase) {
        this.rulebase = rulebase;
    }

    /**
     * A reasoner for {@code ModelFactory.createInfModel}. Its models infer on first use, follow every change to their
     * data, and never show part of a result: a limit throws from {@code prepare()} and from each read.
     */
    public Reasoner reasoner() {
        return new RifReasoner(rulebase);
    }

    /** The documents that were given, and those that they import. */
    public List<Document> documents() {
        return rulebase.combination().documents();
    }

    /** What was found in loading the rules. {@link Rif#warnings} adds what is found in reasoning. */
    public List<Diagnostic> warnings() {
        return rulebase.warnings();
    }
}
