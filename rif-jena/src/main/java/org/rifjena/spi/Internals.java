package org.rifjena.spi;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.dataset.AssertedData;
import org.rifjena.dataset.InferredDataset;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.infgraph.JenaExport;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.model.Namespaces;
import org.rifjena.reasoning.Rulebase;

/** What lies behind the public types. */
public final class Internals {
    private Internals() {}

    /** {@link RuleSet#jenaRules()} as text. What that refuses is a warning here, and the text is then only for reading. */
    public static String jenaRules(RuleSet rules, Consumer<Diagnostic> warnings) {
        return JenaExport.text(rulebase(rules), warnings);
    }

    /** Throws if the rules have the stable semantics, which something does not support. */
    public static void requireWellFounded(RuleSet rules, String what) {
        rulebase(rules).requireWellFounded(what);
    }

    /** Why this thread's latest transaction failed, once, for callers whose framework hides the exception. */
    public static Optional<Throwable> takeFailure(RifDataset dataset) {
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

    /** Whether {@link RifDataset#checkpoint} can work. */
    public static boolean keepsCheckpoint(RifDataset dataset) {
        return inferred(dataset).keepsCheckpoint();
    }

    public static boolean startedFromCheckpoint(RifDataset dataset) {
        return inferred(dataset).startedFromCheckpoint();
    }

    /** Why a dataset would refuse some sound rules, if they read graphs that it keeps from them. */
    public static Optional<Diagnostic> protectedRead(RifDataset dataset, Rif.Builder rules) {
        return inferred(dataset).state().imports().protectedRead(() -> rulebase(rules.build()));
    }

    /** The prefixes that a client need not declare. Those of the rules hold over those of the data. */
    public static Map<String, String> prefixes(RifDataset dataset) {
        Map<String, String> prefixes = new LinkedHashMap<>(Namespaces.WELL_KNOWN);
        prefixes.putAll(dataset.prefixes().getMapping());
        prefixes.putAll(dataset.rulesInForce().prefixes());
        return prefixes;
    }

    private static Rulebase rulebase(RuleSet rules) {
        return ((RifReasoner) rules.reasoner()).rulebase();
    }

    private static InferredDataset inferred(RifDataset dataset) {
        return (InferredDataset) dataset.getWrapped();
    }
}
