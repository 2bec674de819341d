package org.rifjena.cli.workbench;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.model.Profile;
import org.rifjena.spi.Internals;

/** The query that the page starts with. Under a profile it picks the user's conclusions from among the profile's. */
final class OpeningQuery {
    private static final String SELECT = "SELECT ?s ?p ?o WHERE {\n";
    private static final String CONCLUSIONS = "  GRAPH <urn:rif-jena:inferred> { ?s ?p ?o }\n";
    private static final String OWN_TERMS = """
              # Not the properties and classes of RDF, RDFS and OWL
              FILTER (!REGEX(STR(IF(?p = rdf:type, ?o, ?p)), "^http://www.w3.org/(1999|2000|2002)/"))
            """;

    private OpeningQuery() {}

    static String of(RifDataset dataset) {
        RuleSet rules = dataset.rulesInForce();
        if (rules.profile() == Profile.SIMPLE) {
            return SELECT + CONCLUSIONS + "}";
        }
        ConcludedNames names = new ConcludedNames(rules);
        if (!names.coverTheRules()) {
            return SELECT + CONCLUSIONS + OWN_TERMS + "}";
        }
        PrefixMap prefixes = PrefixMapFactory.create(Internals.prefixes(dataset));
        String type = NodeFmtLib.str(RDF.Nodes.type, prefixes);
        String values = Stream.concat(
                        names.properties.stream().map(property -> NodeFmtLib.str(property, prefixes) + " UNDEF"),
                        names.classes.stream()
                                .filter(name -> !names.properties.contains(RDF.Nodes.type))
                                .map(name -> type + " " + NodeFmtLib.str(name, prefixes)))
                .collect(Collectors.joining(")\n    (", "(", ")"));
        return SELECT + "  VALUES (?p ?o) {  # What your rules conclude\n    " + values + " }\n" + CONCLUSIONS + "}";
    }
}
