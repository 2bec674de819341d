package org.rifjena.spi;

import java.util.Iterator;
import java.util.Optional;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.dataset.AssertedData;
import org.rifjena.dataset.InferredDataset;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.reasoning.Rulebase;

/** What lies behind the public types. */
public final class Internals {
    private Internals() {}

    /** The clauses that the rules were translated to, in the syntax of Jena's rules. */
    public static String jenaRules(RuleSet rules) {
        Rulebase rulebase = ((RifReasoner) rules.reasoner()).rulebase();
        return JenaRules.print(rulebase.translation().program(), rulebase.prefixes());
    }

    /** Why this thread's latest transaction failed, once, for callers whose framework hides the exception. */
    public static Optional<RuntimeException> takeFailure(RifDataset dataset) {
        return inferred(dataset).takeFailure();
    }

    /** The quads of the base, as a backup holds them. Read them in a transaction of the dataset. */
    public static Iterator<Quad> storedQuads(RifDataset dataset) {
        return inferred(dataset).base().find();
    }

    /** The dataset as it would be with no conclusions, under the same graph names. Read it in the same way. */
    public static DatasetGraph withoutConclusions(RifDataset dataset) {
        return new AssertedData(inferred(dataset));
    }

    private static InferredDataset inferred(RifDataset dataset) {
        return (InferredDataset) dataset.getWrapped();
    }
}
