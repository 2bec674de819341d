package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.reasoner.rulesys.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.StockJena;

/** {@code rif check} and {@code rif convert}. */
class CheckAndConvertTest extends Folder {
    @Test
    void namesTheLeastDialectAndRefusesWhatIsOutsideTheChosenOne() {
        assertThat(rif("check", rules(COPY)).succeeds().out()).contains("rules.rifps: ok", "Core");
        assertThat(rif("check", rules("ex:C ## ex:D")).succeeds().out()).contains("BLD");
        rif("check", rules("ex:C ## ex:D"), "--dialect", "core").fails(2, "OUTSIDE_DIALECT");
    }

    @Test
    void goesOnAfterABadFile() {
        Run run = rif("check", file("bad.rifps", "Document("), folder.resolve("absent.rifps"), rules(COPY));
        assertThat(run.exits(2).err()).contains("bad.rifps:1:", "absent.rifps");
        assertThat(run.lines()).singleElement().asString().contains("rules.rifps: ok");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            CANNOT_LIST;         Forall ?x (?x[ex:next -> External(func:numeric-add(?x 1))])
            RECURSIVE_AGGREGATE; ex:n(1) Forall ?c (ex:n(?c) :- ?c = Count{?v | ex:n(?v)})
            OUTSIDE_DIALECT;     Forall ?x (Or(?x # ex:A ?x # ex:B) :- ?x # ex:C)
            """)
    void refusesWhatRunWouldUnlessOnlyFldIsAskedAbout(String code, String sentences) {
        Path rules = rules(sentences);
        rif("run", rules).fails(2, code);
        rif("check", rules).fails(2, code);
        assertThat(rif("check", rules, "--dialect", "fld").succeeds().err()).contains("warning[" + code + "]");
    }

    @Test
    void jsonHoldsEveryMessageAndNothingElseIsPrinted() {
        Path rules = rules("ex:p(?a)\nex:p(?b)");
        Run run = rif("check", rules, "--format", "json").exits(2);
        JsonObject report = JSON.parse(run.out());
        assertThat(run.err()).isEmpty();
        assertThat(report.getBoolean("ok")).isFalse();
        assertThat(report.getArray("diagnostics").map(it -> it.getAsObject()))
                .extracting(it -> "%s:%s:%s %s %s"
                        .formatted(
                                it.getString("file"),
                                it.get("line"),
                                it.get("column"),
                                it.getString("severity"),
                                it.getString("code")))
                .containsExactly(rules + ":2:6 error UNDECLARED_VARIABLE", rules + ":3:6 error UNDECLARED_VARIABLE");
    }

    @Test
    void comparesTheVocabularyOfRulesAndData() {
        Path rules = rules("Forall ?x (?x # ex:Warm :- ?x # ex:Boiler)");
        assertThat(rif("check", rules, "--data", data("ex:a a ex:Boilr ."))
                        .succeeds()
                        .err())
                .contains("NEVER_SUPPLIED", "ex:Boilr");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ps", "xml", "ttl"})
    void aConvertedDocumentGivesTheSameConclusions(String syntax) {
        Path converted = folder.resolve("converted.rif");
        rif("convert", rules(COPY + " ex:a[ex:p -> ex:b]"), "--to", syntax, "-o", converted)
                .succeeds();
        assertThat(rif("run", converted, "--format", "nt", "--only", "http://example.org/q")
                        .succeeds()
                        .lines())
                .containsExactly("<http://example.org/a> <http://example.org/q> <http://example.org/b> .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ps", "xml", "ttl"})
    void aRulesetOf2007KeepsItsFreedomOfContexts(String syntax) {
        Path converted = folder.resolve("converted.rif");
        rif("convert", file("free.rif", "Forall likes(John likes)"), "--to", syntax, "-o", converted)
                .succeeds();
        rif("check", "--strict", converted).succeeds();
        rif("convert", file("plain.rif", "Forall likes(John Mary)"), "--to", syntax, "-o", converted)
                .succeeds();
        assertThat(converted).content().doesNotContain("FLD");
    }

    @Test
    void convertingDoesNotFollowImports() {
        Path importing = file("importing.rifps", "Document(Import(<absent.rifps>))");
        assertThat(rif("convert", importing, "--to", "xml").succeeds().out()).contains("absent.rifps");
    }

    @Test
    void showsTheGeneratedJenaRules() {
        assertThat(rif("convert", rules(COPY), "--to", "jena").succeeds().out())
                .containsPattern("\\(\\?x ex:p \\?y\\)\\s+->\\s+\\(\\?x ex:q \\?y\\)");
    }

    @Test
    void jenasOwnReasonerRunsTheConvertedRules() {
        String text = rif("convert", rules("""
                Forall ?x ?n (ex:grown(?x) :- And(?x[ex:age -> ?n] External(pred:numeric-greater-than(?n 17))))
                Forall ?x (?x # ex:Adult :- ex:grown(?x))"""), "--to", "jena").succeeds().out();
        Model model = StockJena.model(Rule.parseRules(text), Scenario.turtle("ex:a ex:age 20 . ex:b ex:age 9 ."));
        assertThat(model.listStatements().toSet())
                .isEqualTo(Scenario.turtle("ex:a ex:age 20 ; a ex:Adult . ex:b ex:age 9 .")
                        .listStatements()
                        .toSet());
    }

    @Test
    void whatJenaCannotRunIsListedSoThatItCannotBeLoaded() {
        Run run = rif("convert", rules("(* ex:total *) ex:a[ex:n -> Count{?x | ?x # ex:C}]"), "--to", "jena")
                .exits(0);
        assertThat(run.err()).contains("warning[JENA_AGGREGATE]", "ex:total");
        assertThat(run.out()).startsWith("REFUSED").contains("ex:n");
        assertThatThrownBy(() -> Rule.parseRules(run.out())).isInstanceOf(Rule.ParserException.class);
    }

    @Test
    void checkRefusesWhatTheChosenEngineOrTheRulesOfTheDataWould() {
        Path cyclic = rules("Forall ?x (?x # ex:A :- And(?x # ex:B Naf ?x # ex:A))");
        rif("check", cyclic).succeeds();
        rif("check", cyclic, "--engine", "jena").fails(2, "NOT_STRATIFIED");

        rules("Forall ?x (?x # ex:A)");
        Path data = data(
                "<rules.rifps> <http://www.w3.org/2007/rif#usedWithProfile> <http://www.w3.org/ns/entailment/Simple> .");
        rif("check", file("none.rifps", "Document()"), "--data", data).fails(2, "CANNOT_LIST");
    }
}
