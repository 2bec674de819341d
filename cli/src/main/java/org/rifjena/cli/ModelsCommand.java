package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.Inference;
import org.rifjena.Rif;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif models}. */
@Command(
        description = "Write the stable models of rules and data, which clingo finds.",
        footer = {
            "",
            "Examples:",
            "  rif models shifts.rifps --data ward.ttl --limit 3",
            "  rif models queens.rifps --count",
            "",
            "Exit status: 0 there is a model; 1 there is none; 2 bad input, or clingo failed; 3 a limit was reached."
        })
final class ModelsCommand extends RifCommand {
    private static final String NAME = "urn:rif-jena:model:";

    /** How many graphs are written under one list of prefixes. */
    private static final int BATCH = 100;

    /** The syntaxes, of which the first two and the next two are the same. */
    enum Format {
        TRIG,
        TTL,
        NQ,
        NT,
        RIF
    }

    @Parameters(paramLabel = "RULES", description = "Rule files, in any syntax.")
    List<String> rules = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "Write at most this many models; 0 for all. Default: 1.")
    long limit = 1;

    @Option(names = "--count", description = "Write only the number of all models.")
    boolean count;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "trig or nq, with a named graph for each model, or rif, which also holds atoms. Default: by the"
                            + " extension of -o, else trig.")
    @Nullable
    Format format;

    @Mixin
    Output output = new Output();

    @Mixin
    ListingOptions listing = new ListingOptions();

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        if (limit < 0) {
            throw new RifException(
                    ReasonerCode.BAD_SETTING.at(Span.NONE, "--limit", limit, "a number of models, or 0 for all"));
        }
        options.engine.semantics = Objects.requireNonNullElse(options.engine.semantics, "stable");
        Rif.Builder builder = listing.addTo(options.builder());
        output.check(options.reading.sources(rules, builder));
        output.spare(options.reading.sources(options.data.allFiles(), builder));
        BatchJob batch = options.load(rules, builder, console);
        if (count) {
            long total = Progress.during(console, batch, BatchJob::countModels);
            output.spare(batch.rulesInForce().locations());
            output.write(console, out -> out.write((total + "\n").getBytes(UTF_8)));
            return total == 0 ? ExitStatus.NO : ExitStatus.DONE;
        }
        FactFormat chosen = chosen();
        if (chosen == FactFormat.RIF) {
            console.mute(DatasetCode.FRAME_NOT_RDF);
        }
        try (Stream<Inference> found = Progress.during(console, batch, BatchJob::models)) {
            output.spare(batch.rulesInForce().locations());
            Iterator<Inference> models =
                    found.limit(limit == 0 ? Long.MAX_VALUE : limit).iterator();
            if (!models.hasNext()) {
                console.note("There is no stable model.");
                return ExitStatus.NO;
            }
            output.write(console, out -> {
                if (chosen == FactFormat.RIF) {
                    writeGroups(models, new RifFacts(batch.prefixes()), out);
                } else {
                    writeGraphs(models, chosen, batch, console, out);
                }
            });
            return ExitStatus.DONE;
        }
    }

    private FactFormat chosen() {
        FactFormat chosen = format == null
                ? FactFormat.of(output)
                : switch (format) {
                    case TRIG, TTL -> FactFormat.TTL;
                    case NQ, NT -> FactFormat.NT;
                    case RIF -> FactFormat.RIF;
                };
        if (chosen == FactFormat.JSONLD || chosen == FactFormat.RDFXML) {
            throw new RifException(
                    CommandCode.FORMAT_CANNOT_HOLD.at(Span.NONE, chosen, "each model is a graph of its own"));
        }
        return chosen;
    }

    private static void writeGroups(Iterator<Inference> models, RifFacts facts, OutputStream out) throws IOException {
        AtomicLong number = new AtomicLong();
        facts.write(
                Iter.flatMap(
                        models,
                        model -> Iter.of("(* <" + NAME + number.incrementAndGet() + "> *) Group(")
                                .append(Iter.map(facts.lines(model, false), line -> "  " + line))
                                .append(Iter.of(")"))),
                out);
    }

    private static void writeGraphs(
            Iterator<Inference> models, FactFormat format, BatchJob batch, Console console, OutputStream out)
            throws IOException {
        Map<Node, Iterator<Triple>> graphs = new LinkedHashMap<>();
        for (long number = 1; models.hasNext(); number++) {
            Inference model = models.next();
            Iterator<Triple> triples = model.triples();
            boolean isEmpty = !triples.hasNext();
            if (isEmpty && number == 1) {
                RunCommand.mentionAtoms(model, batch, console);
            }
            graphs.put(NodeFactory.createURI(NAME + number), triples);
            if (isEmpty || graphs.size() == BATCH || !models.hasNext()) {
                format.write(graphs, batch.prefixes(), out);
                graphs.clear();
            }
            if (isEmpty) {
                out.write(((format == FactFormat.NT ? "# <" : "<") + NAME + number + "> {}\n").getBytes(UTF_8));
            }
        }
    }
}
