package org.rifjena.fuseki;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.rdf.model.RDFNode;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/** The settings that the dataset and the reasoner factory share with {@code Rif.builder()}, under the same names. */
record RuleSettings(Description from, List<String> rules, List<String> graphs) {
    /** Asks for every setting, so that a wrong one is refused, and the description knows them all. */
    static RuleSettings read(Description from, List<String> graphs) {
        List<String> rules = from.items("rules").stream()
                .map(file -> from.location("rules", file))
                .toList();
        RuleSettings settings = new RuleSettings(from, rules, graphs);
        settings.builder();
        return settings;
    }

    /** A new builder with the options, and no rules. */
    Rif.Builder builder() {
        Rif.Builder builder = Rif.builder();
        if (!graphs.isEmpty()) {
            builder.graphs(graphs.toArray(String[]::new));
        }
        from.text("profile").ifPresent(builder::profile);
        from.text("onInconsistency").ifPresent(builder::onInconsistency);
        from.text("engine").ifPresent(builder::engine);
        from.text("threads", "\\d{1,9}", "a whole number").map(Integer::valueOf).ifPresent(builder::threads);
        from.text("maxFacts", "\\d{1,18}", "a whole number").map(Long::valueOf).ifPresent(builder::maxFacts);
        from.text("timeout", "\\d{1,9}(\\.\\d+)?|\\.\\d+", "a number of seconds")
                .map(seconds -> new BigDecimal(seconds).movePointRight(9).longValue())
                .map(Duration::ofNanos)
                .ifPresent(builder::timeout);
        builder.strict(from.flag("strict"))
                .skipUnsupported(from.flag("skipUnsupported"))
                .annotations(from.flag("annotations"))
                .allowRemote(from.flag("allowRemote"))
                .skipInvalid(from.flag("skipInvalid"))
                .skipMissingImports(from.flag("skipMissingImports"));
        from.items("catalog").forEach(file -> builder.catalog(from.location("catalog", file)));
        from.items("data").forEach(file -> builder.data(from.location("data", file)));
        for (RDFNode value : from.values("table")) {
            List<RDFNode> pair = pair(from, "table", value, "(\"ex:\" <people.csv>)");
            builder.table(from.text("table", pair.get(0)), from.location("table", pair.get(1)));
        }
        if (!from.values("datatypes").isEmpty()) {
            builder.datatypes(Set.copyOf(from.items("datatypes").stream()
                    .map(datatype -> from.text("datatypes", datatype))
                    .toList()));
        }
        for (RDFNode value : from.values("map")) {
            List<RDFNode> pair = pair(from, "map", value, "(<http://example.org/rules> <rules.rifps>)");
            builder.map(from.text("map", pair.get(0)), from.location("map", pair.get(1)));
        }
        for (RDFNode value : from.values("prefix")) {
            List<RDFNode> pair = pair(from, "prefix", value, "(\"ex\" <http://example.org/>)");
            builder.prefix(from.text("prefix", pair.get(0)), from.text("prefix", pair.get(1)));
        }
        return builder;
    }

    private static List<RDFNode> pair(Description from, String name, RDFNode value, String example) {
        List<RDFNode> items = from.itemsOf(name, value);
        if (items.size() != 2) {
            throw from.wrong(name, value, "a list of two, as in rj:" + name + " " + example);
        }
        return items;
    }

    /** Comes after the check for unknown settings, of which a misspelt {@code rj:rules} is one. */
    List<Input> inputs() {
        if (rules.isEmpty()) {
            throw from.missing("rules", "<family.rifps>");
        }
        List<Input> inputs = rules.stream().map(builder()::locate).toList();
        for (Input input : inputs) {
            String file = input.iri().startsWith("file:") ? IRILib.IRIToFilename(input.iri()) : null;
            if (file != null && from.values("map").isEmpty() && Files.notExists(Path.of(file))) {
                throw new RifException(ServerCode.MISSING_RULES.at(Span.NONE, from.owner(), file));
            }
        }
        return inputs;
    }
}
