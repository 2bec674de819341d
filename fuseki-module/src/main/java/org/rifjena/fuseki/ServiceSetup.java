package org.rifjena.fuseki;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Internals;
import org.rifjena.spi.Texts;

/**
 * What an operator chose for one dataset, in a configuration or on the command line.
 *
 * @param options gives a new builder each time, with the options and no rules
 * @param allowed the locations that replaced rules and uploaded data may name, beyond those that the rules read
 * @param replacement the file that holds replaced rules, or null if they are lost with the process
 * @param repair whether to start without conclusions
 * @param protectedGraphs whether some users may not read some graphs, so that data must not import one
 * @param history the megabytes of changes to keep for the feed
 */
public record ServiceSetup(
        List<Input> rules,
        Supplier<Rif.Builder> options,
        List<String> allowed,
        @Nullable Path replacement,
        boolean repair,
        boolean protectedGraphs,
        int history) {
    public static final int DEFAULT_HISTORY = 32;

    /** The name of the file for replaced rules in the folder of a store. */
    public static final String REPLACEMENT_FILE = "replacement.rif";

    /** Loads the rules and draws all conclusions. No request is served until this returns. */
    public ServedDataset open(DatasetGraph base, ServiceLog log) {
        long start = System.nanoTime();
        RuleStore store = new RuleStore(this);
        RifDataset.Builder builder = RifDataset.builder(store.atStart(log), base)
                .confineTo(store.allowed())
                .importGraphs(!protectedGraphs)
                .warnings(Texts.warningLog(log.warning(), log.hints()));
        if (repair) {
            log.warning().accept("Open for repair: no conclusions are drawn, and only asserted data can be read");
            return new ServedDataset(base, builder.repair(true).open(), store, log, (long) history << 20);
        }
        RifDataset dataset;
        try {
            dataset = builder.open();
        } catch (RifException e) {
            throw extend(e, ServerCode.START_FAILED.at(Span.NONE));
        }

        log.info().accept(summary(dataset, start));
        ServedDataset served = new ServedDataset(base, dataset, store, log, (long) history << 20);
        if (Internals.keepsCheckpoint(dataset)) {
            log.info()
                    .accept(
                            Internals.startedFromCheckpoint(dataset)
                                    ? "The conclusions were read from the checkpoint"
                                    : "The conclusions were drawn afresh, for want of a checkpoint that fits");
            served.stop().arm();
        }
        return served;
    }

    static RifException extend(RifException failure, Diagnostic more) {
        return new RifException(
                failure.kind(),
                Stream.concat(failure.diagnostics().stream(), Stream.of(more)).toList(),
                failure.getCause());
    }

    /** What is in force, and how long it took since a value of {@link System#nanoTime}. */
    static String summary(RifDataset dataset, long start) {
        RuleSet rules = dataset.rulesInForce();
        List<String> imports = rules.locations();
        return String.format(
                Locale.ROOT,
                "%,d rules and facts, profile %s, %,d imported triples, %,d derived facts, in %.2f s%s",
                rules.documents().stream()
                        .mapToInt(document -> document.formulas().size())
                        .sum(),
                rules.profile().label(),
                rules.imported().size(),
                dataset.derivedFacts(),
                (System.nanoTime() - start) / 1e9,
                imports.isEmpty() ? "" : "; read " + String.join(", ", imports));
    }
}
