package org.rifjena.syntax.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.diagnostic.InterchangeCode.EMPTY_SEQUENCE;
import static org.rifjena.diagnostic.InterchangeCode.ENTITY_LIMIT;
import static org.rifjena.diagnostic.InterchangeCode.EXTERNAL_ENTITY;
import static org.rifjena.diagnostic.InterchangeCode.LATE_XML_DECLARATION;
import static org.rifjena.diagnostic.InterchangeCode.PADDED_TEXT;
import static org.rifjena.diagnostic.InterchangeCode.RIF_NAMESPACE;
import static org.rifjena.diagnostic.InterchangeCode.TAGGED_STRING;
import static org.rifjena.diagnostic.InterchangeCode.UNKNOWN_ATTRIBUTE;
import static org.rifjena.diagnostic.InterchangeCode.UNKNOWN_ELEMENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Prologue;
import org.rifjena.model.Uniterm;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.RifWriter;
import org.rifjena.testing.Shared;

class XmlReaderTest {
    private static final String DOCTYPE = """
            <!DOCTYPE Document [
              <!ENTITY rif "http://www.w3.org/2007/rif#"> <!-- it's a <comment> -->
              <!ENTITY xs "http://www.w3.org/2001/XMLSchema#">
              <!ENTITY rdf "http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <!ENTITY ex "http://example.org/"> <!ENTITY v "<Var>v</Var>">
            ]>
            """;
    private static final String OP = "<op><Const type='&rif;iri'>&ex;p</Const></op>";

    /** The sentence is on line 8. */
    private static Reading sentence(String xml) {
        return Reading.of(DOCTYPE + "<Document xmlns='&rif;'><payload><Group><sentence>\n" + xml
                + "</sentence></Group></payload></Document>");
    }

    private static Reading argument(String xml) {
        return sentence("<Atom>" + OP + "<args>" + xml + "</args></Atom>");
    }

    @Test
    void placesAreThoseOfStartTagsAfterEntitiesCommentsAndCdata() {
        String before = "<Atom><!-- <a> -->" + OP + "<args>&v;<Const type='&xs;string'><![CDATA[<b>]]></Const>";
        Uniterm atom = (Uniterm) sentence(before + "<Var\n>x</Var></args></Atom>")
                .document()
                .formulas()
                .get(0);
        assertThat(atom.span()).hasToString("rules:8:1");
        assertThat(atom.args().get(2).span()).hasToString("rules:8:" + (before.length() + 1));
    }

    @Test
    void irisAndNumbersAreTrimmedButNeverStrings() {
        argument("<Const type='&rif;iri'>\n &ex;a </Const><Const type='&xs;integer'> 1 </Const><Var> x </Var>")
                .means("ex:p(ex:a 1 ?x)")
                .departsBy(PADDED_TEXT);
        argument("<Const type='&xs;string'> a </Const><Const type='&xs;string'> </Const><Const type='&xs;string'/>")
                .means("ex:p(\" a \" \" \" \"\")")
                .departsBy();
    }

    @Test
    void layoutBeforeAnAnnotationIsNoPartOfAString() {
        argument("<Const type='&xs;string'>\n <id><Const type='&rif;iri'>&ex;i</Const></id>a</Const>")
                .means("ex:p((* ex:i *) \"a\")");
    }

    @Test
    void noBreakSpacesBetweenElementsAreLayout() {
        argument("\u00A0 &v;\u00A0").means("ex:p(?v)");
    }

    @Test
    void aLanguageMayBeAnAttribute() {
        argument("<Const type='&rdf;PlainLiteral' xml:lang='en'>a@b</Const>")
                .means("ex:p(\"a@b\"@en)")
                .departsBy();
        argument("<Const type='&xs;string' xml:lang='en'>a</Const>")
                .means("ex:p(\"a\"@en)")
                .departsBy(TAGGED_STRING);
        argument("<Const type='&xs;integer' xml:lang='en'>1</Const>").failsWith(UNKNOWN_ATTRIBUTE);
    }

    @Test
    void whatRealFilesHaveAndTheSchemaRejectsIsRead() {
        Reading.of("""
                <r:Document xmlns:r="http://www.w3.org/2007/rif#" xml:base="http://example.org/"
                    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="a b">
                  <r:payload><r:Group><r:sentence><r:Atom>
                    <r:op><r:Const type="http://www.w3.org/2007/rif#iri">p</r:Const></r:op><r:args/>
                  </r:Atom></r:sentence></r:Group></r:payload>
                </r:Document>""").means("ex:p()").departsBy(EMPTY_SEQUENCE);
        Reading.of("\n<?xml version='1.0'?><Group/>")
                .means("")
                .departsBy(LATE_XML_DECLARATION, RIF_NAMESPACE, SyntaxCode.MISSING_WRAPPER);
    }

    @Test
    void aConditionIsABareFormula() {
        RifReader reader = new RifReader(Map.of(), true, warning -> {});
        String external = DOCTYPE + "<External xmlns='&rif;'><content><Atom>" + OP + "</Atom></content></External>";
        assertThat(reader.condition(external, "q", null, Prologue.EMPTY))
                .isEqualTo(reader.condition("External(<http://example.org/p>())", "q", null, Prologue.EMPTY));
        assertThatThrownBy(() -> reader.condition(DOCTYPE + "<Document xmlns='&rif;'/>", "q", null, Prologue.EMPTY))
                .hasMessageContaining("NOT_A_CONDITION");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UNKNOWN_ELEMENT   | <Atom>OP<arsg/></Atom>
            UNKNOWN_ELEMENT   | <x:Atom xmlns:x='urn:x'>OP</x:Atom>
            UNKNOWN_ELEMENT   | <Atom>OP<args><Var>x<b/></Var></args></Atom>
            MISPLACED_PART    | <Atom>OP<if><And/></if></Atom>
            MISPLACED_PART    | <Implies><And/><then><And/></then></Implies>
            MISPLACED_PART    | <And><formula><Group/></formula></And>
            MISPLACED_PART    | <And><formula><formula><And/></formula></formula></And>
            MISPLACED_PART    | <Exists><declare><And/></declare><formula><And/></formula></Exists>
            MISPLACED_PART    | <Atom>OP<slot>&v;&v;</slot></Atom>
            MISPLACED_PART    | <And><meta><Or/></meta></And>
            REPEATED_PART     | <Atom>OPOP</Atom>
            REPEATED_PART     | <Atom>OP<args>&v;</args><args>&v;</args></Atom>
            REPEATED_PART     | <Implies><if><And/><Or/></if><then><And/></then></Implies>
            REPEATED_PART     | <Equal><side>&v;</side><side>&v;</side><side>&v;</side></Equal>
            MISSING_PART      | <Implies><then><And/></then></Implies>
            MISSING_PART      | <Exists><formula><And/></formula></Exists>
            MISSING_PART      | <List><rest>&v;</rest></List>
            EMPTY_ROLE        | <And><formula/></And>
            MALFORMED_SLOT    | <Frame><object>&v;</object><slot>&v;&v;&v;</slot></Frame>
            MALFORMED_SLOT    | <Frame><object>&v;</object><slot><Prop><key>&v;</key></Prop></slot></Frame>
            STRAY_TEXT        | <And>ex:p(?x)</And>
            STRAY_TEXT        | <Atom>OP<args>&v; 12</args></Atom>
            UNKNOWN_ATTRIBUTE | <Atom negated='yes'>OP</Atom>
            UNKNOWN_ATTRIBUTE | <Atom type='x'>OP</Atom>
            UNKNOWN_ATTRIBUTE | <Atom xml:base='urn:x'>OP</Atom>
            UNKNOWN_ATTRIBUTE | <Atom>OP<args ordered='no'>&v;</args></Atom>
            MALFORMED_XML     | <Atom>OP</Expr>
            MALFORMED_XML     | <Const type='&nope;iri'>a</Const>
            """)
    void nothingIsDroppedInSilence(InterchangeCode code, String xml) {
        assertThat(sentence(xml.replace("OP", OP)).failsWith(code).span().line())
                .isEqualTo(8);
    }

    @Test
    void manyFaultsAreReportedInOneRun() {
        assertThat(sentence("<And><formula><Atm/></formula>\n<formula><Frame/></formula></And>")
                        .diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly("Atm is no RIF element; did you mean Atom?", "Frame has no object");
    }

    @Test
    void anUnknownElementSaysWhatMayStandThere() throws IOException {
        Diagnostic fault = Reading.of(Files.readString(Shared.path("inputs/refuse/unknown-element.rif")))
                .failsWith(UNKNOWN_ELEMENT);
        assertThat(fault.render()).contains("rules:9:9:", "Both is no RIF element", "And, Or, Exists");
    }

    @Test
    void productionRulesAreRefusedByName() throws IOException {
        Path file = Shared.path("w3c/rif/PRD/PositiveEntailmentTest/AssertRetract/AssertRetract-premise.rif");
        assertThat(Reading.of(Files.readString(file)).diagnostics())
                .isNotEmpty()
                .allMatch(fault -> fault.code() == SyntaxCode.PRODUCTION_RULES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SYSTEM 'FILE'", "[<!ENTITY e SYSTEM 'FILE'>]", "[<!ENTITY % e PUBLIC 'p' 'FILE'> %e;]"})
    void nothingExternalIsRead(String declaration, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("outside"), "<!ENTITY e 'x'>");
        String doctype =
                "<!DOCTYPE Var " + declaration.replace("FILE", file.toUri().toString()) + ">";
        Reading.of(doctype + "<Var>&e;</Var>").failsWith(EXTERNAL_ENTITY);
        Reading.of(doctype + "<RDF xmlns='" + Namespaces.RDF + "'>&e;</RDF>").failsWith(EXTERNAL_ENTITY);
    }

    @Test
    void entitiesAreBounded() {
        Reading.of(chain(9, "&e%1$d;".repeat(10), "ha")).failsWith(ENTITY_LIMIT);
        Reading.of(chain(9, "&e%1$d;".repeat(10), "")).failsWith(ENTITY_LIMIT);
        Reading.of(chain(20_000, "&e%d;", "x")).failsWith(ENTITY_LIMIT);
        Reading.of(chain(1, "&e%1$d;".repeat(1000), "x".repeat(10_000))).failsWith(ENTITY_LIMIT);
        Reading.of(chain(999, "&e%d;", "x")).means("?x");
    }

    private static String chain(int length, String link, String first) {
        return IntStream.range(0, length)
                .mapToObj(i -> "<!ENTITY e" + (i + 1) + " '" + link.formatted(i) + "'>")
                .collect(Collectors.joining(
                        "", "<!DOCTYPE Var [<!ENTITY e0 '" + first + "'>", "]><Var>&e" + length + ";</Var>"));
    }

    @Test
    void anOrdinaryFileMayUseEntitiesMoreOftenThanTheJdkAllows() {
        Document document =
                argument("<Const type='&rif;iri'>&ex;a</Const>".repeat(40_000)).document();
        assertThat(((Uniterm) document.formulas().get(0)).args()).hasSize(40_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<And><formula>", "<formula>"})
    void nestingIsBounded(String level) {
        sentence(level.repeat(100_000)).failsWith(SyntaxCode.NESTED_TOO_DEEPLY);
    }

    @Test
    void nestingInTheDoctypeDoesNotOverflow() {
        String model = "(".repeat(100_000) + "a" + ")*".repeat(100_000);
        Reading.of("<!DOCTYPE Var [<!ELEMENT a " + model + ">]><Var>x</Var>").means("?x");
    }

    @Test
    void aCharacterThatXmlCannotHoldIsRefusedWhereItWasWritten() {
        Document document = Reading.of("Document(Group(_p(\"\\u0001\")))").document();
        assertThatThrownBy(() -> RifWriter.xml(document)).hasMessageContainingAll("rules:1:19", "U+0001");
        assertThatThrownBy(() -> RifWriter.rdf(document, Lang.RDFXML)).hasMessageContaining("U+0001");
    }
}
