package org.rifjena.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.CommandLines;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reasons. */
final class ReasoningOptions {

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Option(
            names = "--on-inconsistency",
            paramLabel = "fail|warn",
            description = "What to do when rules and data contradict each other. Default: fail.")
    @Nullable
    String onInconsistency;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Option(
            names = "--clingo",
            paramLabel = "FILE",
            description = "The program that finds stable models. Default: clingo, on the PATH.")
    @Nullable
    Path clingo;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for reasoning. Default: one a processor.")
    @Nullable
    Integer threads;

    @Option(
            names = "--max-facts",
            paramLabel = "N",
            description = "Stop beyond this many derived facts. Default: before the heap is full.")
    long maxFacts = Long.MAX_VALUE;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop reasoning after this long.")
    @Nullable
    Double timeout;

    @Option(names = "--stats", description = "Show the time, firings and new facts of each rule.")
    boolean stats;

    /** The options of a command that reads data once, and so reads all of it unless told otherwise. */
    Rif.Builder builder() {
        return builder("union");
    }

    /** @param unchosen the graphs to read if the user did not choose */
    Rif.Builder builder(String unchosen) {
        Rif.Builder builder = data.addTo(reading.builder(), unchosen);
        if (onInconsistency != null) {
            builder.onInconsistency(onInconsistency);
        }

        if (clingo != null) {
            builder.clingo(clingo);
        }
        if (threads != null) {
            builder.threads(threads);
        }
        timeout().ifPresent(builder::timeout);
        return engine.addTo(builder).maxFacts(maxFacts).stats(stats);
    }

    Optional<Duration> timeout() {
        return Optional.ofNullable(timeout).map(CommandLines::seconds);
    }

    /** Loads rule files, and reports their warnings. The data is read when the batch is asked something. */
    BatchJob load(List<String> ruleFiles, Rif.Builder builder, Console console) {
        if (ruleFiles.isEmpty() && data.isEmpty()) {
            throw new RifException(CommandCode.NO_RULES.at(Span.NONE));
        }
        ruleFiles.forEach(file -> builder.rules(console.locate(file, builder)));
        console.observation().ifPresent(unused -> builder.stats(true));
        RuleSet rules = builder.build();
        console.report(rules.warnings());
        BatchJob batch = rules.batch(data.inputs(builder, console), console);
        console.observation().ifPresent(observation -> observation.loaded(rules, batch, stats));
        return batch;
    }
}
