package org.rifjena.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.rifjena.testing.Translated.graph;
import static org.rifjena.testing.Translated.model;
import static org.rifjena.testing.Translated.rules;

import java.time.Duration;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Translated;

/** Calls of Jena's and ARQ's code that have no value, or no end. */
class FailingCallsTest {
    private static final String RIF =
            "Document(Prefix(ex <http://example.org/>) Group(Forall ?x ?t (?x # ex:Odd :- And(?x[ex:text -> ?t] ";
    private static final String JENA = "@prefix : <http://example.org/> .\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                RIF + "External(<http://www.w3.org/ns/sparql#regex>(?t \"(.*a){25}$\"))))))",
                RIF + "?t = External(<http://www.w3.org/2005/xpath-functions#replace>(?t \"(.*a){25}$\" \"\"))))))",
                JENA + "[(?x :text ?t) regex(?t '(.*a){25}') -> (?x :odd 1)]",
                "CONSTRUCT { ?x :odd 1 } WHERE { ?x :text ?t FILTER(REGEX(?t, '(.*A){25}$', 'i')) }",
                "CONSTRUCT { ?x :odd ?r } WHERE { ?x :text ?t BIND(UCASE(REPLACE(?t, '(.*a){25}$', '')) AS ?r) }",
                "CONSTRUCT { ?x :odd 1 } WHERE { ?x :text ?t FILTER(<http://www.w3.org/2005/xpath-functions#matches>(?t, '(.*a){25}$')) }"
            })
    void aSearchEndsAtTheTimeLimit(String rule) {
        InfModel model = model(
                rules(rule).builder().timeout(Duration.ofMillis(200)).build(),
                graph(":x :text '" + "a".repeat(60) + "!' ."));
        assertThat(catchThrowableOfType(RifException.class, model::prepare).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(EngineCode.TIME_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?x :v ?v BIND(?v * 2 AS ?r)",
                "?x :v ?v BIND(TZ(?v) AS ?r)",
                "?x :span ?v BIND(TRIPLE(?v, :p, ?x) AS ?r)",
                "?x :span ?v BIND(?v - 'P1D'^^xsd:duration AS ?r)",
                "SELECT ?x (SUM(?v) AS ?r) { ?x :v ?v } GROUP BY ?x"
            })
    void anErrorLeavesItsVariableUnboundAndIsCounted(String pattern) {
        Translated rule = rules("CONSTRUCT { ?x :seen true ; :result ?r } WHERE { " + pattern + " }")
                .over(":x :v :iri ; :span 'P1Y'^^xsd:duration .")
                .derives(":x :seen true .");
        for (Rif.EngineType engine : Rif.EngineType.values()) {
            assertThat(Rif.warnings(model(rule.builder().engine(engine).build(), graph(rule.data()))))
                    .extracting(Diagnostic::code)
                    .contains(EngineCode.OUTSIDE_DOMAIN);
        }
    }

    @Test
    void ofTheHelperFunctorsOnlyConcludeRunsHere() {
        rules(JENA + "[(?x :tags ?l) func:reverse(?l ?r) func:get(?r 0 ?z) -> rj:conclude(?x :last ?z)]")
                .over(":x :tags (:a :b) .")
                .derives(":x :last :b .");
        rules(JENA + "[(?x :v ?v) rj:noValue(?x :w ?v) -> (?x :only ?v)]")
                .failsWith(LanguageCode.UNSUPPORTED_RULE, "only on Jena's own reasoner");
    }
}
