package org.rifjena.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.GraphChoice;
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
    @Parameters(paramLabel = "RULES", description = "RIF documents, in any syntax.")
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

    @Option(names = "--only", paramLabel = "PREDICATE", description = "Only this predicate's conclusions. Repeatable.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--conclusions",
            paramLabel = "rules|useful|all",
            description = "Those of your own rules; all but a profile's trivial ones (the default); or all.")
    String conclusions = "useful";

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        output.check(rules);
        output.check(all ? List.of() : options.data.files);
        Settings.Builder builder = options.settings().conclusions(conclusions);
        only.forEach(builder::only);
        Settings settings = builder.build();
        FactFormat chosen = format == null ? FactFormat.of(output) : format;
        boolean apart = settings.graphs().mode() == GraphChoice.Mode.EACH;
        if (apart && (chosen == FactFormat.RDFXML || chosen == FactFormat.RIF)) {
            throw new RifException(
                    CommandCode.FORMAT_CANNOT_HOLD.at(Span.NONE, chosen, "--graphs each gives several graphs"));
        }
        Inputs inputs = options.load(rules, settings, console);
        inputs.given().requireListable();
        TripleSource data = all && !apart ? inputs.facts() : inputs.data();
        if (chosen == FactFormat.RIF) {
            Materialisation closure = inputs.close(data, warning -> warning.code() != DatasetCode.FRAME_NOT_RDF);
            console.report(closure.rulebase().translation().onDemand());
            Iterator<Triple> asserted = asserted(closure, data);
            output.write(console, out -> new RifFacts(closure, inputs.prefixes()).write(asserted, out));
        } else {
            Map<Node, Iterator<Triple>> graphs = new LinkedHashMap<>();
            if (apart) {
                inputs.factsByGraph()
                        .forEach((name, own) -> graphs.put(name, triples(inputs.close(inputs.seenFrom(name)), own)));
            } else {
                graphs.put(Quad.defaultGraphIRI, triples(inputs.close(data), data));
            }
            output.write(console, out -> chosen.write(graphs, inputs.prefixes(), out));
        }
        return ExitStatus.DONE;
    }

    private Iterator<Triple> triples(Materialisation closure, TripleSource data) {
        Iterator<Triple> listed = closure.listed(Triple.ANY);
        return all ? Iter.concat(asserted(closure, data), listed) : listed;
    }

    private Iterator<Triple> asserted(Materialisation closure, TripleSource data) {
        Set<Triple> triples = new LinkedHashSet<>();
        if (all) {
            data.send(triples::add);
            TripleSource.of(closure.rulebase().imported()).send(triples::add);
        }
        return triples.iterator();
    }
}
