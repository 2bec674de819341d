package org.rifjena.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.testing.Mutations;

/** Dumps with bad lines, tokens that are never closed, and RDF/XML with entities. */
class FaultyDataTest {
    private static final Locator SKIPPING = Locator.local().skipping(Locator.Skip.INVALID_LINES, true);
    private static final String RDF_XML =
            "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='urn:e:'>%s</r:RDF>";

    private static String line(int number) {
        return "<http://example.org/s> <http://example.org/p> \"" + number + "\" .\n";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<http://example.org/b ob> <urn:p> \"x\" .",
                "<urn:s> <urn:p> \"open .",
                "<urn:s> <urn:p> <urn:open .",
                "<urn:s>",
                "<urn:s> <urn:p> \"x\"",
                "<urn:s> <urn:p> \"x\" . and more",
                "\"s\" <urn:p> \"x\" .",
                "<urn:s> <urn:p> \"\\q\" .",
                "\0\0\0"
            })
    void skipsABadLineAndNothingElse(String bad) {
        String dump = line(1) + "# a comment\n\n" + bad + "\n" + line(2) + line(3).strip();
        for (String name : List.of("dump.nt", "dump.nq", "dump.ttl", "<stdin>")) {
            for (byte[] bytes : List.of(
                    dump.getBytes(UTF_8),
                    dump.replace("\n", "\r\n").getBytes(UTF_8),
                    dump.getBytes(StandardCharsets.UTF_16))) {
                Loaded loaded = Loaded.from(Loaded.bytes(name, bytes), SKIPPING);
                assertThat(loaded.objects()).containsExactly("1", "2", "3");
                assertThat(loaded.codes()).containsExactly(DataCode.INVALID_LINE, DataCode.LINES_SKIPPED);
                assertThat(loaded.warnings().get(0).span().line()).isEqualTo(4);
            }
        }
        assertThat(Loaded.refusal(Loaded.text("dump.nt", dump)).hint()).contains("skipInvalid");
    }

    @Test
    void showsTheFirstBadLinesAndCountsTheRest() {
        String dump = IntStream.range(0, 5000)
                .mapToObj(n -> n % 2 == 0 ? line(n) : "<urn:s> <urn:p> \"café\" .\n")
                .collect(Collectors.joining());
        Loaded loaded = Loaded.from(Loaded.bytes("dump.nt", dump.getBytes(StandardCharsets.ISO_8859_1)), SKIPPING);
        assertThat(loaded.triples()).hasSize(2500);
        assertThat(loaded.warnings().stream().map(warning -> warning.span().line()))
                .containsExactly(2, 4, 6, 8, 10, 0);
        assertThat(loaded.warnings().get(5).message()).contains("2500 invalid", "2495 are not shown");
    }

    @Test
    void skipsNothingOfTurtle() {
        Location turtle = Loaded.text("a.ttl", "PREFIX : <urn:>\n:a :b :c ;\n :d .\n");
        assertThrows(RifException.class, () -> Loaded.from(turtle, SKIPPING));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<ann> <urn:p> <urn:o> .",
                "<urn:s> <urn:p> <#o> <urn:g> .",
                "<urn:s> <urn:p> \"1\"^^<type> .",
                "<urn:s> <urn:p> <urn:o> <> ."
            })
    void warnsOfARelativeIriInALineBasedSyntax(String statement) {
        assertThat(Loaded.from(Loaded.text("a.nq", line(1) + statement + "\n")).warnings())
                .singleElement()
                .asString()
                .contains("a.nq:2:", "relative IRI");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"Ann .", "'Ann .", "<urn:ann", "\"\"\"Ann ."})
    void aTokenThatIsNeverClosedIsShownWhereItStarts(String token) {
        for (String name : List.of("a.ttl", "a.trig")) {
            for (String end : List.of("\n", "\r\n")) {
                String text = String.join(
                        end, "<urn:a> <urn:p> 1 .", "<urn:a> <urn:p> \"x\", " + token, "<urn:b> <urn:p> \"Bob\" .", "");
                assertThat(Loaded.refusal(Loaded.text(name, text)).span()).hasToString(name + ":2:22");
            }
        }
    }

    @Test
    void readsRdfXmlWithAsManyEntityReferencesAsItsSizeExplains() {
        String people = IntStream.range(0, 120_000)
                .mapToObj(n -> "<e:P r:about='&ex;" + n + "' e:name='&lt;&amp;'/>\n")
                .collect(Collectors.joining());
        Loaded loaded = Loaded.from(Loaded.text(
                "big.rdf", "<!DOCTYPE r:RDF [<!ENTITY ex 'http://example.org/'>]>" + RDF_XML.formatted(people)));
        assertThat(loaded.triples()).hasSize(240_000).last().asString().contains("http://example.org/119999");
        assertThat(loaded.objects()).contains("<&");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<e:P e:name='%s'/>", "<e:P><e:name>%s</e:name></e:P>"})
    void refusesEntityBombs(String use) {
        String nested = IntStream.range(1, 10)
                .mapToObj(n -> "<!ENTITY e" + n + " '" + ("&e" + (n - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining());
        for (String bomb : List.of(
                "<!DOCTYPE r:RDF [<!ENTITY e0 'ha'>" + nested + "]>" + RDF_XML.formatted(use.formatted("&e9;")),
                "<!DOCTYPE r:RDF [<!ENTITY e0 ''>" + nested + "]>" + RDF_XML.formatted(use.formatted("&e9;")),
                "<!DOCTYPE r:RDF [<!ENTITY e '" + "a".repeat(50_000) + "'>]>"
                        + RDF_XML.formatted(use.formatted("&e;".repeat(50_000))))) {
            assertThat(Loaded.refusal(Loaded.text("bomb.rdf", bomb)).code()).isEqualTo(InterchangeCode.ENTITY_LIMIT);
        }
    }

    @Test
    void readsNoExternalEntity(@TempDir Path folder) throws IOException {
        String declaration = "<!DOCTYPE r:RDF [<!ENTITY e SYSTEM '"
                + Files.writeString(folder.resolve("other"), "private").toUri() + "'>]>";
        assertThat(Loaded.from(Loaded.text("a.rdf", declaration + RDF_XML.formatted("<e:P><e:name>&e;</e:name></e:P>")))
                        .objects())
                .containsExactly("urn:e:P", "");
    }

    @Test
    void withoutTheOwlModuleTheMessageNamesTheSyntaxAndTheModule() {
        assertThat(Loaded.refusal(Loaded.text("zoo.owl", "Prefix(:=<urn:z:>) Ontology()"))
                        .message())
                .contains("OWL functional syntax", "rif-jena-owlapi");
    }

    @Test
    void mutationsEndWell() {
        byte[] dump = (line(1) + "_:b <urn:p> \"é\\n\"@en <urn:g> . # note\n" + "<urn:s> <urn:p> \"1\"^^<urn:t> .\n")
                .getBytes(UTF_8);
        Mutations.endWell(dump, 300, "dump.nq", bytes -> {
            Loaded.from(Loaded.bytes("dump.nq", bytes), SKIPPING);
            Loaded.from(Loaded.bytes("dump.nq", bytes));
        });
        byte[] xml = ("<!DOCTYPE r:RDF [<!ENTITY e 'urn:x:'>]>"
                        + RDF_XML.formatted("<e:P r:about='&e;a'><e:p>&e;</e:p></e:P>"))
                .getBytes(UTF_8);
        Mutations.endWell(xml, 300, "a.rdf", bytes -> Loaded.from(Loaded.bytes("a.rdf", bytes)));
    }
}
