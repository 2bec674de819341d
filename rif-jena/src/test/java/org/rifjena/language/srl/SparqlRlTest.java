package org.rifjena.language.srl;

import static org.rifjena.testing.Translated.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.testing.Translated;

/** What the W3C's suite leaves out. */
class SparqlRlTest {
    @ParameterizedTest
    @ValueSource(strings = {"DATA", "GROUND"})
    void theDataAloneCanBeMatched(String keyword) {
        String data = ":A :miles 5 ; :km 8 . :B :miles 10 .";
        rules("RULE { ?x :km ?k } WHERE { ?x :miles ?m NOT " + keyword
                        + " { ?x :km ?old } SET (?k := xsd:integer(?m * 1.60934)) }")
                .over(data)
                .derives(":B :km 16 .");
        rules("RULE { ?x :km ?k } WHERE " + keyword
                        + " { ?x :miles ?m NOT { ?x :km ?old } SET(?k:=?m*2) } RULE { :C :miles 1 } WHERE {}")
                .over(data)
                .derives(":B :km 20 . :C :miles 1 .");
    }

    @Test
    void aDataBlockIsConcludedAndCountsAsData() {
        rules("DATA { :a :p 01, [] } RULE { ?x :q ?y } WHERE DATA { ?x ?p ?y FILTER(isLiteral(?y)) }")
                .derives(":a :p 01, [] ; :q 01 .");
    }

    @Test
    void elementsTakeEffectInTheirOrder() {
        rules(
                        "RULE { ?x a :Early } WHERE { NOT { ?x :q ?y } ?x :p ?z } RULE { ?x a :Late } WHERE { ?x :p ?z NOT { ?x :q ?y } }")
                .over(":a :p 1 . :b :q 1 .")
                .derives(":a a :Late .");
    }

    @Test
    void anErrorInAnAssignmentDropsTheSolution() {
        rules("RULE { ?x :in ?o ; :out ?z } WHERE { ?x :n ?o SET (?z := 1 / ?o) }")
                .over(":a :n 2 . :b :n 0 .")
                .derives(":a :in 2 ; :out 0.5 .");
    }

    @Test
    void groupsHaveMembers() {
        rules("""
                RULE { ?x :count ?n ; :worst ?m } WHERE { ?x a :C GROUP BY ?x { ?x :has ?v . ?v :level ?s } [ ?n := COUNT(*), ?m := MAX(?s) ] }
                RULE { :all :sum ?t ; :levels ?d } WHERE { GROUP { ?v :level ?s } [ ?t := SUM(?s), ?d := COUNT(DISTINCT ?s) ] }
                RULE { :none :count ?n } WHERE { GROUP { ?v :absent ?s } [ ?n := COUNT(*) ] }""")
                .over(":a a :C ; :has :u, :v . :b a :C . :u :level 2 . :v :level 5 . :w :level 2 .")
                .derives(":a :count 2 ; :worst 5 . :all :sum 9 ; :levels 2 .");
    }

    @Test
    void triplesCanBeAnnotated() {
        rules("RULE { ?s :sure ?o {| :from ?src |} } WHERE { ?s :p ?o {| :source ?src |} }")
                .over(":a :p :b {| :source :book |} . :c :p :d .")
                .derives(":a :sure :b {| :from :book |} .");
    }

    @Test
    void keywordsInsideOtherTokensStay() {
        rules("rule :set { ?set :rule 'RULE := SET' ; :for <urn:for:SET> } where { ?set :then ?for } # SET")
                .over(":a :then 1 .")
                .derives(":a :rule 'RULE := SET' ; :for <urn:for:SET> .");
        rules("RULE {} WHERE {} LOAD {} WHERE {}").failsWith(LanguageCode.MALFORMED_RULES, "LOAD is not expected");
        rules("RULE { :a :p ?x } WHERE { SET (?x = 1) }").failsWith(LanguageCode.MALFORMED_RULES, ":= must come");
    }

    @Test
    void importsAreStratifiedTogether(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(
                folder.resolve("other.srl"),
                Translated.PROLOGUE + "IMPORTS <other.srl> RULE { ?x :q 1 } WHERE { ?x :p 1 }");
        String imports = "IMPORTS <" + other.toUri() + "> ";
        rules(imports + "RULE { ?x :r 1 } WHERE { ?x :q 1 }").over(":a :p 1 .").derives(":a :q 1 ; :r 1 .");
        rules(imports + "RULE :mine { ?x :p 1 } WHERE { ?x a :C NOT { ?x :q 1 } }")
                .failsWith(LanguageCode.NOT_STRATIFIABLE, "rule :mine");
    }

    @Test
    void theDroppedForClauseIsRefused() {
        rules("RULE { ?x :p 1 } FOR ?x IN :Shape WHERE { }").failsWith(LanguageCode.UNSUPPORTED_RULE, "FOR");
    }
}
