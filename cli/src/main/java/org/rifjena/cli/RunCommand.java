package org.rifjena.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.Inference;
import org.rifjena.Rif;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.spi.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif run}. */
@Command(
        description = "Write what follows from rules and data.",
        footer = {
            "",
            "Examples:",
            "  rif run family.rifps --data family.ttl",
            "  rif run family.rifps --data people.nt.gz --only fam:ancestor -o ancestors.nt",
            "  rif run rules.rif --data ontology.ttl --data site.ttl --profile owl-rdf-based --all"
        })
final class RunCommand extends RifCommand {
    @Parameters(paramLabel = "RULES", description = "Rule files: RIF in any syntax, or another rule language.")
    List<String> rules = new ArrayList<>();

    @Option(names = "--all", description = "Write the data and the imported graphs too.")
    boolean all;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "ttl, nt, jsonld, rdfxml, or rif, which also holds atoms. Default: by the extension of -o,"
                    + " else ttl.")
    @Nullable
    FactFormat format;

    @Mixin
    Output output = new Output();

    @Mixin
    ListingOptions listing = new ListingOptions();

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        Rif.Builder builder = listing.addTo(options.builder());
        output.check(options.reading.sources(rules, builder));
        output.spare(options.reading.sources(
                all && !options.reading.skipInvalid ? options.data.tableFiles() : options.data.allFiles(), builder));
        FactFormat chosen = format == null ? FactFormat.of(output) : format;
        if (options.data.graphs.contains("each") && (chosen == FactFormat.RDFXML || chosen == FactFormat.RIF)) {
            throw new RifException(
                    CommandCode.FORMAT_CANNOT_HOLD.at(Span.NONE, chosen, "--graphs each gives several graphs"));
        }
        BatchJob batch = options.load(rules, builder, console);
        if (all) {
            requireGraphsKept(batch, options.reading.sources(options.data.files, builder));
            batch.hold();
        }
        if (chosen == FactFormat.RIF) {
            console.mute(DatasetCode.FRAME_NOT_RDF);
            Inference inference = Progress.during(console, batch, BatchJob::infer);
            output.spare(batch.rulesInForce().locations());
            RifFacts facts = new RifFacts(batch.prefixes());
            output.write(console, out -> facts.write(facts.lines(inference, all), out));
        } else {
            Map<Node, Iterator<Triple>> graphs = new LinkedHashMap<>();
            Map<Node, Inference> inferences = Progress.during(console, batch, BatchJob::inferEach);
            output.spare(batch.rulesInForce().locations());
            inferences.forEach((name, it) -> graphs.put(name, triples(it)));
            if (graphs.values().stream().noneMatch(Iterator::hasNext)) {
                inferences.values().forEach(inference -> mentionAtoms(inference, batch, console));
            }
            output.write(console, out -> chosen.write(graphs, batch.prefixes(), out));
        }
        return ExitStatus.DONE;
    }

    /** Data may be replaced by itself with its conclusions, unless that would drop a graph or its name. */
    private void requireGraphsKept(BatchJob batch, List<String> files) {
        List<String> graphs = options.data.graphs;
        boolean keepsDefault = graphs.isEmpty() || graphs.contains("union") || graphs.contains("default");
        if (!graphs.contains("each") && files.stream().anyMatch(output::replaces)) {
            batch.read(new StreamRDFBase() {
                @Override
                public void quad(Quad quad) {
                    if (!quad.isDefaultGraph() || !keepsDefault) {
                        output.spare(files);
                    }
                }
            });
        }
    }

    /** Says why the output has no triple, if there are other facts. */
    static void mentionAtoms(Inference inference, BatchJob batch, Console console) {
        console.mute(TranslationCode.ATOMS_ON_DEMAND);
        Iterator<String> facts = inference.facts(batch.prefixes(), false);
        List<String> start = TripleWriter.takeStart(facts);
        if (!start.isEmpty()) {
            console.message(CommandCode.ONLY_ATOMS.at(
                    Span.NONE, (facts.hasNext() ? "over " : "") + start.size(), start.get(0)));
        }
    }

    private Iterator<Triple> triples(Inference inference) {
        return all ? Iter.concat(inference.asserted(), inference.triples()) : inference.triples();
    }
}
