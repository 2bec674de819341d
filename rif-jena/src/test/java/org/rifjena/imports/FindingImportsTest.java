package org.rifjena.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Profile;
import org.rifjena.testing.Mutations;

/** Catalogs, mapped folders, and imports that are missing. */
class FindingImportsTest {
    private static final String ZOO = "http://example.org/zoo";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Path ontology(String name, String... imports) throws IOException {
        return write(
                name,
                "<urn:file> <urn:is> '" + name + "' .\n"
                        + Stream.of(imports)
                                .map(iri -> "[] <http://www.w3.org/2002/07/owl#imports> <" + iri + "> .\n")
                                .collect(Collectors.joining()));
    }

    private Path catalog(String name, String entries) throws IOException {
        return write(name, "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>\n" + entries + "</catalog>");
    }

    private Combination load(Locator locator, String data) {
        return new Importer(locator, Map.of(), false, Profile.OWL_RDF_BASED, null)
                .load(List.of())
                .withGraph(Location.of(folder.resolve(data)));
    }

    private List<String> filesRead(Locator locator, String data) {
        return load(locator, data).imported().stream()
                .map(Triple::getObject)
                .filter(Node::isLiteral)
                .map(Node::getLiteralLexicalForm)
                .toList();
    }

    private Diagnostic refusal(Locator locator) {
        return assertThrows(RifException.class, () -> load(locator, "main.ttl"))
                .diagnostics()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<uri id='User Entered' name='http://example.org/zoo' uri='my%20files/zoo.ttl'/>",
                "<group xml:base=''><uri name='duplicate:http://example.org/zoo' uri='x'/><uri name='http://example.org/zoo#' uri='my files\\zoo.ttl'/></group>",
                "<group xml:base='my files/'><system systemId='http://example.org/zoo/' uri='zoo.ttl'/></group>",
                "<rewriteURI uriStartString='http://' rewritePrefix='no/'/><rewriteURI uriStartString='http://example.org/zoo' rewritePrefix='my files/zoo.ttl'/>",
                "<nextCatalog catalog='catalog-v001.xml'/><nextCatalog catalog='my files/more.xml'/>"
            })
    void theCatalogBesideAFileResolvesItsImports(String entries) throws IOException {
        ontology("main.ttl", ZOO);
        ontology("my files/zoo.ttl");
        catalog("my files/more.xml", "<uri name='" + ZOO + "' uri='zoo.ttl'/>");
        catalog("catalog-v001.xml", entries);
        assertThat(filesRead(Locator.local(), "main.ttl")).containsExactlyInAnyOrder("main.ttl", "my files/zoo.ttl");
    }

    @Test
    void aCatalogHoldsForTheImportsOfImportsAndBesideTheFilesOfAFolder() throws IOException {
        ontology("data/deep/main.ttl", ZOO);
        ontology("lib/zoo.ttl", "urn:animals");
        ontology("lib/animals.ttl");
        catalog(
                "data/deep/catalog-v001.xml",
                "<uri name='" + ZOO
                        + "' uri='../../lib/zoo.ttl'/><uri name='urn:animals' uri='../../lib/animals.ttl'/>");
        assertThat(filesRead(Locator.local(), "data")).hasSize(3).contains("lib/animals.ttl");
    }

    @Test
    void aMappingComesBeforeANamedCatalogAndThatBeforeTheOneBeside() throws IOException {
        ontology("main.ttl", ZOO);
        ontology("beside.ttl");
        ontology("named.ttl");
        catalog("catalog-v001.xml", "<uri name='" + ZOO + "' uri='beside.ttl'/>");
        Locator named = Locator.local()
                .catalog(catalog("other.xml", "<uri name='" + ZOO + "' uri='named.ttl'/>")
                        .toString());
        assertThat(filesRead(named, "main.ttl")).containsExactlyInAnyOrder("main.ttl", "named.ttl");
        assertThat(filesRead(named.map(ZOO, ontology("mapped.ttl").toString()), "main.ttl"))
                .containsExactlyInAnyOrder("main.ttl", "mapped.ttl");
    }

    @Test
    void neitherACatalogNorALinkInAFolderLeadsOutOfWhatIsAllowed() throws IOException {
        ontology("main.ttl", ZOO);
        Path outside = ontology("outside/zoo.ttl");
        Path catalog = catalog("catalog-v001.xml", "<uri name='" + ZOO + "' uri='outside/zoo.ttl'/>");
        List<String> allowed =
                List.of(catalog.toString(), folder.resolve("open").toString());
        assertThat(refusal(Locator.local().confinedTo(allowed)).code()).isEqualTo(ImportCode.LOCATION_NOT_ALLOWED);
        assertThat(refusal(Locator.local().catalog(catalog.toString()).confinedTo(List.of()))
                        .render())
                .contains("LOCATION_NOT_ALLOWED")
                .doesNotContain("outside");
        assertThat(filesRead(Locator.local().confinedTo(List.of(folder.toString())), "main.ttl"))
                .contains("outside/zoo.ttl");

        ontology("main.ttl", "open");
        Files.createSymbolicLink(ontology("open/a.ttl").resolveSibling("link.ttl"), outside);
        assertThat(refusal(Locator.local().confinedTo(allowed)).code()).isEqualTo(ImportCode.LOCATION_NOT_ALLOWED);
    }

    @Test
    void aFaultyCatalogGetsALocatedMessage() throws IOException {
        ontology("main.ttl", ZOO);
        catalog("catalog-v001.xml", "<uri name='" + ZOO + "'/>");
        assertThat(refusal(Locator.local()).render()).contains("catalog-v001.xml:2:", "no attribute uri");
        catalog("catalog-v001.xml", "<uri name='" + ZOO + "' uri='gone.ttl'/>");
        assertThat(refusal(Locator.local()).message()).contains("gone.ttl (for " + ZOO + ")", "no such file");
    }

    @ParameterizedTest
    @CsvSource({"zoo/, zoo.ttl", "zoo/#, zoo.owl", "zoo, zoo/index.ttl", "a/1.0/, a/1.0.ttl", "zoo, zoo.ttl.gz"})
    void aMappedFolderHasAnOntologyHoweverItsNameEnds(String name, String file) throws IOException {
        ontology("main.ttl", "http://example.org/ont/" + name);
        ontology("copies/" + file);
        assertThat(filesRead(
                        Locator.local()
                                .map(
                                        "http://example.org/ont/",
                                        folder.resolve("copies").toString()),
                        "main.ttl"))
                .contains("copies/" + file);
        assertThat(filesRead(
                        Locator.local()
                                .map(
                                        "http://example.org/ont/" + name.replaceFirst("/#?$", ""),
                                        folder.resolve("copies/" + file).toString()),
                        "main.ttl"))
                .contains("copies/" + file);
    }

    @Test
    void skipsWhatIsMissingOnlyWhenAskedAndNeverWhatIsFaulty() throws IOException {
        ontology("main.ttl", ZOO, "gone.ttl", "urn:unknown", "there.ttl");
        ontology("there.ttl", ZOO);
        assertThat(refusal(Locator.local()).hint()).contains("skipMissingImports");

        Locator skipping = Locator.local().skipping(Locator.Skip.MISSING_IMPORTS, true);
        assertThat(filesRead(skipping, "main.ttl")).containsExactlyInAnyOrder("main.ttl", "there.ttl");
        assertThat(load(skipping, "main.ttl").warnings())
                .hasSize(3)
                .allMatch(warning -> warning.code() == DataCode.IMPORT_SKIPPED);

        write("there.ttl", "<urn:a> <urn:b> .");
        assertThat(refusal(skipping).code()).isEqualTo(ImportCode.DATA_SYNTAX);
        Files.write(folder.resolve("there.ttl"), new byte[] {0x1F, (byte) 0x8B, 8});
        assertThat(refusal(skipping).code()).isEqualTo(ImportCode.CANNOT_READ);
        Importer importer = new Importer(skipping, Map.of(), false, null, null);
        assertThrows(RifException.class, () -> importer.load(List.of(Location.of(folder.resolve("gone.rifps")))));
    }

    @Test
    void mutationsOfACatalogEndWell() throws IOException {
        ontology("main.ttl", ZOO);
        ontology("lib/zoo.ttl");
        Path catalog = catalog(
                "catalog-v001.xml",
                "<group xml:base='lib/'><uri name='" + ZOO
                        + "' uri='zoo.ttl'/></group><rewriteURI uriStartString='urn:' rewritePrefix='x/'/><nextCatalog catalog='a.xml'/>");
        Mutations.endWell(Files.readAllBytes(catalog), 300, folder.toString(), bytes -> {
            Files.write(catalog, bytes);
            load(Locator.local(), "main.ttl");
        });
    }
}
