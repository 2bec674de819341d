package org.rifjena.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Naf;
import org.rifjena.model.Remote;
import org.rifjena.testing.Mutations;

/** The rarer forms of FLD and of the drafts, each of which is read or refused by name, and strings that are left open. */
class FrameworkFormsTest {
    private static Reading group(String sentences) {
        return Reading.of("Document(Prefix(ex <http://example.org/>) Group(\n" + sentences + "))");
    }

    private static Reading xml(String directive, String formula) {
        return Reading.of("<Document xmlns='http://www.w3.org/2007/rif#'>" + directive + "<payload><Group><sentence>"
                + formula + "</sentence></Group></payload></Document>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            ?s[ex:p -> "a"@en]@?g          ¦ Frame  ¦ ?g
            ?s # ex:C@ex:g                 ¦ Member ¦ ex:g
            ?s # ?c @ <http://example.org/g> ¦ Member ¦ ex:g
            ?s # ex:C[ex:p -> 1]@_g        ¦ Frame  ¦ _g
            And(?s # ex:C)@ex:base         ¦ And    ¦ ex:base
            Exists ?s (?s # ex:C)@ex:f(1)  ¦ Exists ¦ ex:f(1)
            """)
    void theSignOfARemoteFormulaTakesAllThatComesBeforeIt(String text, String formula, String module) {
        Naf naf = (Naf) group("Naf " + text).departsBy().document().formulas().get(0);
        Remote remote = (Remote) naf.formula();
        assertThat(remote.formula().getClass().getSimpleName()).isEqualTo(formula);
        assertThat(RifWriter.ps(remote.module(), Map.of("ex", "http://example.org/")))
                .isEqualTo(module);
    }

    @Test
    void inXmlARemoteFormulaHasAFormulaAndAnInternalName() {
        xml(
                        "",
                        "<Remote><formula><Member><instance><Var>s</Var></instance><class><Var>c</Var></class></Member></formula><internal><Var>g</Var></internal></Remote>")
                .departsBy()
                .means("?s # ?c@?g");
    }

    @Test
    void theModuleDirectiveIsRefusedByName() {
        Reading.of("Document(Dialect(FLD) Module(_m <urn:other>) Group(_p(1)))").failsWith(SyntaxCode.MODULE_DIRECTIVE);
        Reading.of("Prefix(ex <urn:x:>) Module(ex:m <urn:other>) ex:p(1)").failsWith(SyntaxCode.MODULE_DIRECTIVE);
        xml("<directive><Module><location>urn:other</location></Module></directive>", "<And/>")
                .failsWith(SyntaxCode.MODULE_DIRECTIVE);
        Reading.of("PREFIX r: <http://www.w3.org/2007/rif#> [] a r:Document ; r:directives ([ a r:Module ]) .")
                .failsWith(SyntaxCode.MODULE_DIRECTIVE);
        group("Module(1)").departsBy(SyntaxCode.BARE_NAME);
    }

    @Test
    void anExternalWithALocationIsRefusedByName() {
        group("ex:q() :- External(ex:p(1) <urn:service>)").failsWith(SyntaxCode.EXTERNAL_LOCATION);
        group("ex:q(External(ex:f(1) ex:service))").failsWith(SyntaxCode.EXTERNAL_LOCATION);
        xml(
                        "",
                        "<External><content><Atom><op><Var>p</Var></op></Atom></content><location>urn:service</location></External>")
                .failsWith(SyntaxCode.EXTERNAL_LOCATION);
    }

    @Test
    void theSortsOfCore2007NeedNoPrefix() {
        group("ex:p(\"1\"^^long \"urn:a\"^^uri)")
                .departsBy(SyntaxCode.DRAFT_SYMBOL_SPACE)
                .means("ex:p(\"1\"^^<http://www.w3.org/2001/XMLSchema#long> <urn:a>)");
        assertThat(group("ex:p(\"1\"^^lung)")
                        .failsWith(SyntaxCode.UNEXPECTED_TOKEN)
                        .hint())
                .contains("long");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"\"", "\" a\"", "\"a\"", "\"(a)\"", "\"\\\"\"", "\"-\" ex:q -> \"\"", "1"})
    void aStringThatIsLeftOpenIsBlamedWhateverComesNext(String later) {
        Reading reading = group(
                "ex:a[ex:p -> \"two\nlines\"]\nex:a[ex:p -> \"Ann]\nex:b[ex:p -> 3]\nex:c[ex:p -> " + later + "]\n");
        assertThat(reading.failsWith(SyntaxCode.UNCLOSED).span()).hasToString("rules:4:14");
    }

    @Test
    void stringsOfSeveralLinesMayStillMeetOnOne() {
        group("ex:p(\"a\n\" \"b\n\")").departsBy().means("ex:p(\"a\\n\" \"b\\n\")");
    }

    @Test
    void inRdfAStringThatIsLeftOpenIsBlamedToo() {
        assertThat(Reading.of("PREFIX r: <http://www.w3.org/2007/rif#>\nr:a r:varname \"x .\nr:b r:c r:d .\n")
                        .failsWith(InterchangeCode.MALFORMED_RDF_RULES)
                        .span())
                .hasToString("rules:2:15");
    }

    @Test
    void mutationsEndWell() {
        byte[] sample =
                "Document(Prefix(ex <urn:x:>) Group(\nForall ?s ?g (ex:q(\"1\"^^long) :- And(?s[ex:p -> \"a\"@en]@?g\nNaf ?s # ex:C@ex:g))))"
                        .getBytes(UTF_8);
        Mutations.endWell(
                sample,
                1000,
                "rules",
                bytes -> new RifReader(Map.of(), false, warning -> {}).document(bytes, "rules", "urn:rules"));
    }
}
