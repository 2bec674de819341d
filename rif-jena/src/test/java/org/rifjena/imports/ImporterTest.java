package org.rifjena.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Failures.failsWith;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.DatabaseMgr;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;

class ImporterTest {
    private static final Map<String, String> PREFIXES = Map.of(
            "ex", "http://example.org/",
            "rdf", Namespaces.RDF,
            "rdfs", Namespaces.RDFS,
            "rif", Namespaces.RIF,
            "owl", Namespaces.OWL,
            "ent", "http://www.w3.org/ns/entailment/",
            "old", Namespaces.IMPORT_PROFILE);

    private Locator locator = Locator.local();
    private @Nullable Profile dataProfile;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, name.matches(".*\\.(ttl|trig)") ? turtle(text) : text);
    }

    private static String turtle(String text) {
        StringBuilder out = new StringBuilder();
        PREFIXES.forEach((name, iri) -> out.append("PREFIX " + name + ": <" + iri + "> "));
        return out + text;
    }

    private static Graph graph(String text) {
        return RDFParser.fromString(turtle(text), Lang.TURTLE).toGraph();
    }

    private static String imports(String location, String profile) {
        String[] name = profile.split(":", 2);
        return "Import(<" + location + "> <" + PREFIXES.get(name[0]) + name[1] + ">)";
    }

    private Combination load(String content) throws IOException {
        Path main = write("main.rifps", "Document(" + content + ")");
        return new Importer(locator, PREFIXES, false, dataProfile, null).load(List.of(Location.of(main)));
    }

    private static List<String> values(Combination loaded) {
        return loaded.imported()
                .find(Node.ANY, NodeFactory.createURI("http://example.org/p"), Node.ANY)
                .mapWith(triple -> triple.getObject().getLiteralLexicalForm())
                .toList();
    }

    private static Combination withData(Combination rules, Graph data) {
        return rules.with(new Directives().addAll(data), rules.locator());
    }

    @Test
    void importsAreRelativeTransitiveAndMayBeCyclic() throws IOException {
        write("lib ü/a.rifps", "Document(Import(<b.rifps>) Import(<../main.rifps>))");
        write("lib ü/b.rifps", "Document(Import(<a.rifps>) " + imports("g.ttl", "ent:Simple") + ")");
        write("lib ü/g.ttl", "[] ex:p 1 .");
        Combination loaded = load("Import(<lib%20ü/a.rifps>) Import(<lib%20%C3%BC/b.rifps>)");
        assertThat(loaded.documents()).hasSize(3);
        assertThat(values(loaded)).containsExactly("1");
    }

    @Test
    void aLongChainOfImportsNeedsNoStack() throws IOException {
        for (int i = 0; i < 2000; i++) {
            write(i + ".rifps", "Document(Import(<" + (i + 1) + ".rifps>))");
        }
        assertThat(failsWith(ImportCode.CANNOT_READ, () -> load("Import(<0.rifps>)"))
                        .hint())
                .endsWith("and 1980 more");
    }

    @Test
    void aMissingImportShowsTheChain() throws IOException {
        write("a.rifps", "Document(\n" + imports("o.ttl", "ent:OWL-RDF-Based") + ")");
        write("o.ttl", "[] owl:imports <gone.ttl> .");
        assertThat(failsWith(ImportCode.CANNOT_READ, () -> load("Import(<a.rifps>)"))
                        .render())
                .containsSubsequence(
                        "o.ttl: error", "gone.ttl: there is no such file", "a.rifps:2:1", "main.rifps:1:10");
    }

    @Test
    void mapsAUrlOrTheLongestPrefix() throws IOException {
        write("site/one.ttl", "[] ex:p 1 .");
        write("site/sub/two.ttl", "[] ex:p 0 .");
        write("other/two.ttl", "[] ex:p 2 .");
        locator = locator.map("urn:x:site/", folder.resolve("site").toString())
                .map("urn:x:site/sub/", folder.resolve("other").toString())
                .map("urn:x:three", write("three.ttl", "[] ex:p 3 .").toString());
        assertThat(values(load(imports("urn:x:site/one", "ent:RDF")
                        + imports("urn:x:site/sub/two.ttl", "ent:RDF")
                        + imports("urn:x:three#", "ent:RDF"))))
                .containsExactlyInAnyOrder("1", "2", "3");
        failsWith(ImportCode.CANNOT_READ, () -> load(imports("urn:x:site/%2E%2E/three.ttl", "ent:RDF")));
    }

    @Test
    void aMappedDocumentFindsTheFilesBesideIt() throws IOException {
        write("copy/g.ttl", "[] ex:p 1 .");
        Path copy = write("copy/a.rifps", "Document(" + imports("g.ttl", "ent:Simple") + ")");
        locator = locator.map("http://example.org/rules/a", copy.toString());
        assertThat(values(load("Import(<http://example.org/rules/a>)"))).containsExactly("1");
    }

    @Test
    void readsTheClassPath() throws IOException {
        assertThat(load("Import(<classpath:/org/rifjena/profiles/rdfs.rifps>)")
                        .documents()
                        .get(1)
                        .formulas())
                .hasSize(6);
        failsWith(ImportCode.CANNOT_READ, () -> load("Import(<classpath:/absent.rifps>)"));
    }

    @Test
    void aConfinedLocatorReadsOnlyWhatIsAllowed() throws IOException {
        write("open/g.ttl", "[] ex:p 1 .");
        Path secret = write("open-not/g.ttl", "[] ex:p 2 .");
        Files.createSymbolicLink(folder.resolve("open/link.ttl"), secret);
        locator = locator.map("urn:x:mapped", secret.toString())
                .confinedTo(List.of(folder.resolve("open").toString()));
        assertThat(values(load(imports("open/g.ttl", "ent:RDF") + imports("urn:x:mapped", "ent:RDF"))))
                .containsExactlyInAnyOrder("1", "2");
        for (String closed : List.of(
                "open-not/g.ttl", "open/%2E%2E/open-not/g.ttl", "open/link.ttl", "absent.ttl", "classpath:/a.ttl")) {
            failsWith(ImportCode.LOCATION_NOT_ALLOWED, () -> load(imports(closed, "ent:RDF")));
        }
    }

    @Test
    void blankNodesOfDifferentGraphsAreApartAndAGraphIsReadOnce() throws IOException {
        write("a.ttl", "_:x ex:p 1 .");
        write("b.ttl", "_:x ex:p 1 .");
        assertThat(values(load(imports("a.ttl", "ent:RDF") + imports("b.ttl", "ent:RDF") + imports("a.ttl", "ent:D"))))
                .hasSize(2);
    }

    @Test
    void quadsGiveTheirUnionOrTheGraphThatIsMappedToThem() throws IOException {
        Path quads = write("d.trig", "ex:a ex:p 0 . ex:g { ex:a ex:p 1 } ex:h { ex:a ex:p 2 }");
        locator = locator.map("http://example.org/h", quads.toString());
        assertThat(values(load(imports("d.trig", "ent:Simple")))).containsExactlyInAnyOrder("0", "1", "2");
        assertThat(values(load(imports("http://example.org/h", "ent:Simple")))).containsExactly("2");
    }

    @Test
    void importsAGraphThatWasHandedOverOrIsInAStore() throws IOException {
        DatasetGraph store = DatabaseMgr.createDatasetGraph();
        store.executeWrite(() -> RDFParser.fromString(turtle("ex:g { ex:a ex:p 1 } ex:h { ex:a ex:p 2 }"), Lang.TRIG)
                .parse(store));
        Graph model = graph("ex:a ex:p 3 .");
        locator = locator.dataset(store).graph("urn:x:model", model);
        Combination loaded = load(imports("http://example.org/g", "ent:RDF") + imports("urn:x:model", "ent:RDF"));
        model.clear();
        assertThat(values(loaded)).containsExactlyInAnyOrder("1", "3");
    }

    @ParameterizedTest
    @CsvSource({
        "ent:Simple, ent:RDFS, , RDFS",
        "old:D, old:RDF, SIMPLE, D",
        "ent:RDF, ent:RDF, OWL_RDF_BASED, OWL_RDF_BASED",
        "old:OWL-DL, old:Generic, SIMPLE, OWL_DIRECT",
        "ent:OWL-Direct, old:OWL-Full, RDFS, OWL_RDF_BASED",
        "old:Generic, old:Generic, , SIMPLE"
    })
    void theHighestProfileApplies(String first, String second, @Nullable Profile data, Profile highest)
            throws IOException {
        write("g.ttl", "[] a owl:Ontology .");
        dataProfile = data;
        assertThat(load(imports("g.ttl", first) + imports("g.ttl", second)).profile())
                .isEqualTo(highest);
    }

    @ParameterizedTest
    @CsvSource({"ent:Simple, ", "ent:D, OWL_RDF_BASED", "ent:OWL-Direct, RDFS"})
    void rejectsProfilesWithNoHighest(String other, @Nullable Profile data) throws IOException {
        write("g.ttl", "[] a owl:Ontology .");
        dataProfile = data;
        failsWith(
                ImportCode.NO_HIGHEST_PROFILE,
                () -> load(imports("g.ttl", "ent:OWL-Direct") + imports("g.ttl", other)));
    }

    @Test
    void rejectsAnUnknownProfile() {
        failsWith(ImportCode.UNKNOWN_PROFILE, () -> load(imports("g.ttl", "ent:OWL")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'a@en'^^rdf:PlainLiteral", "'urn:x:a'^^rif:iri"})
    void rejectsTheDatatypesThatRifReserves(String literal) throws IOException {
        write("g.ttl", "ex:a ex:p " + literal + " .");
        Diagnostic error = failsWith(ImportCode.RESERVED_DATATYPE, () -> load(imports("g.ttl", "ent:Simple")));
        assertThat(error.span().toString()).endsWith("main.rifps:1:10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex:a[?x -> 1]", "ex:a # ?x", "ex:a[rdf:type -> ?x]", "?x ## ex:C", "ex:C ## ?x"})
    void owlDirectNeedsConstantSlotsAndClasses(String formula) throws IOException {
        write("g.ttl", "[] a owl:Ontology .");
        for (String rule : List.of("ex:q(?x) :- " + formula, formula + " :- ex:q(?x)")) {
            String group = " Group(Forall ?x (" + rule + "))";
            failsWith(ImportCode.NOT_A_DL_FORMULA, () -> load(imports("g.ttl", "ent:OWL-Direct") + group));
            assertThat(load(imports("g.ttl", "ent:OWL-RDF-Based") + group).documents())
                    .hasSize(1);
        }
    }

    @Test
    void owlDirectNeedsAHeaderInImportsButNotInDataAndHidesAnnotations() throws IOException {
        write("g.ttl", "ex:a ex:p 1 .");
        failsWith(ImportCode.NO_ONTOLOGY_HEADER, () -> load(imports("g.ttl", "ent:OWL-Direct")));
        dataProfile = Profile.OWL_DIRECT;
        Graph data = graph("ex:note a owl:AnnotationProperty . ex:a ex:note 1 ; rdfs:label 'a' ; ex:p 2 .");
        Combination loaded = withData(load(""), data);
        assertThat(data.find()
                        .filterKeep(loaded::sees)
                        .mapWith(Triple::getPredicate)
                        .mapWith(Node::getLocalName)
                        .toList())
                .containsExactlyInAnyOrder("type", "p");
    }

    @Test
    void owlImportsIsFollowedOnlyUnderOwlAndOnlyIfNeeded() throws IOException {
        write("a.ttl", "<urn:x:a> a owl:Ontology ; owl:imports <b.ttl>, <urn:x:c>, owl: ; ex:p 1 .");
        write("b.ttl", "[] owl:imports <a.ttl>, <urn:x:a> ; ex:p 2 .");
        write("c.ttl", "[] a owl:Ontology ; owl:versionIRI <urn:x:c> ; ex:p 3 .");
        assertThat(values(load(imports("a.ttl", "ent:D")))).containsExactly("1");
        assertThat(values(load(imports("a.ttl", "ent:D") + imports("c.ttl", "ent:OWL-RDF-Based"))))
                .containsExactlyInAnyOrder("1", "2", "3");
    }

    @Test
    void dataBringsInRulesAndLeavesTheFirstCombinationAsItWas() throws IOException {
        write("a.ttl", "[] ex:p 1 .");
        write("b.ttl", "[] ex:p 2 .");
        Path more = write("more.rifps", "Document(" + imports("b.ttl", "ent:Simple") + ")");
        Combination first = load(imports("a.ttl", "ent:Simple"));
        Graph data = graph("<" + more.toUri() + "> rif:usedWithProfile ent:RDFS .");
        Combination second = withData(first, data);
        assertThat(second.profile()).isEqualTo(Profile.RDFS);
        assertThat(values(second)).containsExactlyInAnyOrder("1", "2");
        assertThat(second.sees(data.find().next())).isFalse();
        assertThat(values(first)).containsExactly("1");
        assertThat(withData(second, data)).isSameAs(second);
        assertThat(withData(first, graph("[] owl:imports <urn:x:absent> ."))).isSameAs(first);
    }
}
