package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;
import org.rifjena.testing.Scenario;

/** The datatypes and spellings of literals, in what the command and the server give. */
class LiteralsTest extends Folder {
    private static final String ORDERS = """
            Forall ?l ?i ?p (?l[ex:amount -> ?p] :- And(?l[ex:item -> ?i] ?i[ex:price -> ?p]))
            Forall ?l ?p ?n (ex:order[ex:amount -> External(func:numeric-multiply(?p ?n))] :- ?l[ex:amount -> ?p ex:count -> ?n])
            Forall ?i (ex:all[ex:amount -> Sum{?p | ?i[ex:price -> ?p]}])
            Forall ?i ?p (ex:priced(?i List(?p)) :- ?i[ex:price -> ?p])""";

    private static final String LINES = """
            ex:tea ex:price 12.00 . ex:jam ex:price 2.5 . ex:oil ex:price 0.5 .
            ex:one ex:item ex:tea ; ex:count 12 . ex:two ex:item ex:jam ; ex:count 2 . ex:three ex:item ex:oil .""";

    @ParameterizedTest
    @ValueSource(strings = {"indexed", "jena"})
    void aShapeAcceptsCopiedAndComputedAmounts(String engine) {
        Run run = rif("run", rules(ORDERS), "--data", data(LINES), "--engine", engine)
                .succeeds();
        Graph amounts = RDFParser.fromString(run.out(), Lang.TURTLE).toGraph();
        Graph shapes = Scenario.turtle("""
                PREFIX sh: <http://www.w3.org/ns/shacl#>
                [] sh:targetSubjectsOf ex:amount ; sh:property [ sh:path ex:amount ; sh:datatype xsd:decimal ] .""").getGraph();
        assertThat(amounts.size()).isEqualTo(6);
        assertThat(ShaclValidator.get().validate(shapes, amounts).getEntries()).isEmpty();
    }

    @Test
    void factsAnswersAndProofsHaveThem() {
        Path rules = rules(ORDERS);
        Path data = data(LINES);
        assertThat(rif("run", rules, "--data", data, "--format", "rif", "--conclusions", "rules")
                        .out())
                .contains("ex:one[ex:amount -> 12.00]", "ex:all[ex:amount -> 15.0]", "ex:priced(ex:tea List(12.00))");
        assertThat(rif("query", rules, "--data", data, "-q", "ex:order[ex:amount -> ?a]")
                        .lines())
                .containsExactlyInAnyOrder("?a", "144.0", "5.0");
        assertThat(rif("explain", rules, "--data", data, "-q", "ex:order[ex:amount -> 144]")
                        .out())
                .contains("ex:order[ex:amount -> 144.0]", "ex:one[ex:amount -> 12.00]", "ex:tea[ex:price -> 12.00]");
    }

    @Test
    void aTableShowsDirectionsAndTripleTerms() {
        Path data = data("ex:a ex:p 'tea'@en--ltr, 'tea'@en--rtl, <<( ex:ann ex:age 01 )>> .");
        assertThat(rif("query", rules(COPY), "--data", data, "-q", "ex:a[ex:q -> ?v]")
                        .lines())
                .containsExactlyInAnyOrder("?v", "\"tea\"@en--ltr", "\"tea\"@en--rtl", "<<( ex:ann ex:age 01 )>>");
    }

    @Test
    void aServerFollowsAChangeOfSpellingAlone() throws InterruptedException {
        Serving serving = new Serving();
        try {
            Http server = serving.start(rules(ORDERS), data(LINES));
            String amount = "SELECT (STR(?a) AS ?text) { <" + Scenario.EX + "one> <" + Scenario.EX + "amount> ?a }";
            assertThat(server.select(amount)).containsExactly("12.00");
            server.update("PREFIX ex: <" + Scenario.EX
                            + "> INSERT DATA { ex:tea ex:price 12 } ; DELETE DATA { ex:tea ex:price 12.00 }")
                    .is(204);
            assertThat(server.select(amount)).containsExactly("12");
        } finally {
            serving.stop();
        }
    }
}
