package org.rifjena.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Meta;
import org.rifjena.model.Prologue;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.testing.RandomModels;
import org.rifjena.testing.Shared;
import org.xml.sax.SAXException;

/** Documents keep their model through every conversion among the three syntaxes. */
class RoundTripTest {
    private static final int SEEDS = 150;

    /** The suite's notes list these as differing between their two syntaxes. */
    private static final Set<String> UNEQUAL_TWINS = Set.of("Builtins_String-premise.rif", "Builtins_Time-premise.rif");

    private static final Map<String, String> SUITE_PREFIXES = Map.of("ex", "http://example.org/example#");

    private static final List<Function<Document, String>> WRITERS =
            List.of(RifWriter::ps, RifWriter::xml, document -> RifWriter.rdf(document, Lang.TURTLE));

    private final RifReader reader = new RifReader(SUITE_PREFIXES, false, warning -> {});

    @Test
    void w3cDocumentsAreEqualInBothSyntaxes() throws IOException {
        List<String> unequal = new ArrayList<>();
        List<Path> files = suite();
        for (Path xml : files) {
            Path ps = Path.of(xml + "ps");
            if (Files.exists(ps) && !meaning(xml, xml).equals(meaning(ps, xml))) {
                unequal.add(xml.getFileName().toString());
            }
        }
        assertThat(files).hasSize(143);
        assertThat(unequal).containsExactlyInAnyOrderElementsOf(UNEQUAL_TWINS);
    }

    @Test
    void w3cDocumentsInXmlNeedNoLeniency() throws IOException {
        RifReader strict = new RifReader(Map.of(), true, warning -> {});
        for (Path file : suite()) {
            byte[] bytes = Files.readAllBytes(file);
            assertThat(
                            isCondition(file)
                                    ? strict.condition(bytes, file.toString(), null, Prologue.EMPTY)
                                    : strict.document(bytes, file.toString(), null))
                    .isEqualTo(isCondition(file) ? read(file).formulas().get(0) : read(file));
        }
    }

    @Test
    void w3cDocumentsSurviveAndAreWrittenAsValidXml() throws IOException, SAXException {
        Validator schema = schema();
        for (Path file : suite()) {
            Document document = read(file);
            assertSurvives(document);
            if (!isCondition(file)) {
                schema.validate(new StreamSource(new StringReader(RifWriter.xml(document))));
            }
        }
    }

    @Test
    void randomBldIsWrittenAsValidXml() throws IOException, SAXException {
        Validator schema = schema();
        for (int seed = 0; seed < SEEDS; seed++) {
            schema.validate(new StreamSource(new StringReader(RifWriter.xml(RandomModels.bld(seed)))));
        }
    }

    @Test
    void randomModelsSurvive() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertSurvives(RandomModels.bld(seed));
            assertSurvives(RandomModels.fld(seed));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"N-Triples", "N-Quads", "TriG", "RDF/XML", "JSON-LD"})
    void randomModelsSurviveOtherRdfSyntaxes(String syntax) {
        for (int seed = 0; seed < 12; seed++) {
            Document document = RandomModels.fld(seed);
            String text = RifWriter.rdf(document, RDFLanguages.nameToLang(syntax));
            assertThat(Reading.of(text).document()).isEqualTo(document);
        }
    }

    /** The constructs of the FLD draft's example of nested groups, and those that the Recommendation added. */
    @Test
    void everyConstructOfFldSurvives() {
        Document document = Reading.of("""
                Document(
                  Dialect(FLD)
                  Prefix(ex <http://example.org/>)
                  (* ex:harbour[ex:title -> "Harbour" ex:keeper -> "Port office"] *)
                  Group(
                    Exists ?x (And(?x # ex:Wreck ex:liesIn(?x <http://example.org/bay>)))
                    Forall ?x (Or(ex:afloat(?x) Naf ex:afloat(?x)))
                    Forall ?x (And(Exists ?m (And(ex:has(?x ?m) ?m # ex:Mast)) Exists ?k (ex:has(?x ?k))) :- ?x # ex:Ship)
                    Forall ?x ?p ?n (Neg ?p(?x)(a -> 1 a -> 2) :- And(ex:calm ?n = Count{?y [?x] | ex:has(?x ?y)}))
                    ex:believes(ex:pilot ex:tug # ex:Ship[ex:length -> 12])
                    (* ex:register[] *)
                    Group(ex:dory # ex:Boat)
                  )
                )""").departsBy().document();
        assertThat(document.formulas()).hasSize(6);
        assertSurvives(document);
    }

    @Test
    void theDeepestDocumentSurvives() {
        Term term = Const.iri("http://example.org/a");
        for (int depth = 3; depth < Element.MAX_DEPTH; depth++) {
            term = new Frame(Const.iri("urn:o"), List.of(new Slot(Const.iri("urn:p"), term)), Meta.NONE);
        }
        assertSurvives(new Document(null, Prologue.EMPTY, List.of(), new Group(List.of(term), Meta.NONE), Meta.NONE));
    }

    @Test
    void trixHoldsAllButALineBreak() {
        Document document = Reading.of("_p(\"a\" 1)").document();
        Reading.of(RifWriter.rdf(document, Lang.TRIX)).means("_p(\"a\" 1)");
        assertThatThrownBy(() -> RifWriter.rdf(Reading.of("_p(\"a\\nb\")").document(), Lang.TRIX))
                .hasMessageContaining("UNWRITABLE");
    }

    @Test
    void aLongGroupSurvives() {
        assertSurvives(
                Reading.of("Document(Group(" + "_p(1)\n".repeat(5000) + "))").document());
    }

    @Test
    void prefixesComeBack() {
        Document document = Reading.of("Document(Prefix(my <http://example.org/my#>) Group(my:p(my:a)))")
                .document();
        for (Function<Document, String> writer : WRITERS) {
            assertThat(RifWriter.ps(Reading.of(writer.apply(document)).document()))
                    .contains("my:p(my:a)");
        }
    }

    /** Goes from each syntax to each other: one reading's prefixes shape the next text. */
    private static void assertSurvives(Document document) {
        Document current = document;
        for (int syntax : new int[] {0, 1, 2, 0, 2, 1, 0}) {
            String text = WRITERS.get(syntax).apply(current);
            current = Reading.of(text).document();
            // Formatting a deep tree is costly, so it is left for a failure.
            assertThat(current.equals(document))
                    .as(() -> text + "\nshould be\n" + RifWriter.ps(document))
                    .isTrue();
        }
    }

    /** The imports and formulas, without the annotations, in which the suite's twins differ. */
    private List<Object> meaning(Path file, Path xml) throws IOException {
        if (isCondition(xml)) {
            Path premise = Path.of(xml.toString().replaceFirst("-(non)?conclusion\\.rif$", "-premise.rifps"));
            return List.of(reader.condition(
                            Files.readAllBytes(file),
                            file.toString(),
                            null,
                            read(premise).prologue())
                    .withoutAnnotations());
        }
        Document document = read(file);
        return List.of(
                document.imports(),
                document.formulas().stream().map(Term::withoutAnnotations).toList());
    }

    private Document read(Path file) throws IOException {
        return reader.document(Files.readAllBytes(file), file.toString(), null);
    }

    private static boolean isCondition(Path file) {
        return file.toString().endsWith("conclusion.rif");
    }

    private static List<Path> suite() throws IOException {
        Path root = Shared.path("w3c/rif");
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".rif") && !file.startsWith(root.resolve("PRD")))
                    .sorted()
                    .toList();
        }
    }

    /** The schema of the xml namespace comes first, so that the one that BLD's imports is never fetched. */
    private static Validator schema() throws SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        return factory.newSchema(Stream.of("xml.xsd", "BLDRule.xsd")
                        .map(name -> new StreamSource(
                                Shared.path("w3c/schemas/" + name).toFile()))
                        .toArray(StreamSource[]::new))
                .newValidator();
    }
}
