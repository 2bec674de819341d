package org.rifjena.cli;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.reasoning.Settings;
import org.rifjena.view.GraphChoice;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reasons. */
final class ReasoningOptions {
    private static final double NANOS_IN_A_SECOND = 1e9;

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

    @Option(
            names = "--engine",
            paramLabel = "indexed|jena",
            description = "Default: indexed. Jena's own engine is much slower.")
    String engine = "indexed";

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

    /** The settings of a command that reads data once, and so reads all of it unless told otherwise. */
    Settings.Builder settings() {
        return settings(GraphChoice.UNION);
    }

    /** @param unchosen the graphs to read if the user did not choose */
    Settings.Builder settings(GraphChoice unchosen) {
        Settings.Builder settings = data.addTo(reading.settings(), unchosen);
        if (onInconsistency != null) {
            settings.onInconsistency(onInconsistency);
        }
        if (threads != null) {
            settings.threads(threads);
        }
        if (timeout != null) {
            settings.timeout(Duration.ofNanos((long) Math.ceil(timeout * NANOS_IN_A_SECOND)));
        }
        return settings.engine(engine).maxFacts(maxFacts).stats(stats);
    }

    /** Loads rule files, and reports their warnings. The data is read when it is asked for. */
    Inputs load(List<String> ruleFiles, Console console) {
        return load(ruleFiles, settings().build(), console);
    }

    Inputs load(List<String> ruleFiles, Settings settings, Console console) {
        if (ruleFiles.isEmpty() && data.files.isEmpty()) {
            throw new RifException(CommandCode.NO_RULES.at(Span.NONE));
        }
        return new Inputs(ruleFiles, data.files, settings, console);
    }
}
