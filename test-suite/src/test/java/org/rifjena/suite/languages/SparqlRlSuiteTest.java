package org.rifjena.suite.languages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Shared;
import org.rifjena.testing.Translated;

/** The W3C's suite for SPARQL-RL. */
class SparqlRlSuiteTest {
    private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
    private static final String SRT = "http://www.w3.org/ns/shacl-rules-test#";

    /** Its {@code SET ( ?z := 1/?o AS ?z )} is not in the draft's grammar. */
    private static final String CONTRADICTS_THE_DRAFT = "Eval-assign-error-1";

    @TestFactory
    Stream<DynamicTest> pass() {
        List<Resource> tests = Stream.of("syntax", "wellformed", "stratification", "eval", "eval2", "examples")
                .map(folder -> RDFParser.source(Shared.path("rules/sparql-rl/tests/" + folder + "/manifest.ttl"))
                        .toModel())
                .flatMap(manifest -> manifest
                        .listObjectsOfProperty(manifest.createProperty(MF + "entries"))
                        .next()
                        .as(RDFList.class)
                        .asJavaList()
                        .stream())
                .map(RDFNode::asResource)
                .toList();
        assertThat(tests).hasSize(184);
        return tests.stream().map(test -> DynamicTest.dynamicTest(name(test), () -> run(test)));
    }

    private static String name(Resource test) {
        return value(test, MF + "name").toString();
    }

    private static RDFNode value(Resource subject, String property) {
        return subject.getRequiredProperty(subject.getModel().createProperty(property))
                .getObject();
    }

    private static Path file(Resource subject, String property) {
        return Path.of(URI.create(value(subject, property).toString()));
    }

    private static void run(Resource test) {
        String kind = value(test, RDF.type.getURI()).asResource().getLocalName();
        switch (kind) {
            case "RulesPositiveSyntaxTest" ->
                // These need be neither well-formed nor stratified.
                assertThat(Rif.builder()
                                .rules(file(test, MF + "action"))
                                .check()
                                .diagnostics())
                        .filteredOn(Diagnostic::isError)
                        .extracting(Diagnostic::code)
                        .isSubsetOf(LanguageCode.ILL_FORMED_RULE, LanguageCode.NOT_STRATIFIABLE);
            case "RulesNegativeSyntaxTest" -> refused(file(test, MF + "action"), LanguageCode.MALFORMED_RULES);
            case "RulesNegativeWellFormednessTest" -> refused(file(test, MF + "action"), LanguageCode.ILL_FORMED_RULE);
            case "RulesPositiveWellFormednessTest" ->
                assertThat(Rif.parse(Input.of(file(test, MF + "action"))).formulas())
                        .hasSize(1);
            case "RulesPositiveStratificationTest" ->
                assertThat(Rif.builder()
                                .rules(file(test, MF + "action"))
                                .check()
                                .ok())
                        .isTrue();
            case "RulesNegativeStratificationTest" -> refused(file(test, MF + "action"), LanguageCode.NOT_STRATIFIABLE);
            case "RulesEvalTest" -> evaluate(test);
            default -> throw new AssertionError(kind);
        }
    }

    private static void refused(Path file, Code code) {
        assertThatThrownBy(() -> Rif.load(file))
                .isInstanceOf(RifException.class)
                .hasMessageContaining(code.name());
    }

    private static void evaluate(Resource test) {
        Resource action = value(test, MF + "action").asResource();
        RuleCase row = new RuleCase(
                name(test),
                List.of(file(action, SRT + "ruleset")),
                List.of(file(action, SRT + "data")),
                file(test, MF + "result"));
        if (row.name().equals(CONTRADICTS_THE_DRAFT)) {
            refused(row.rules().get(0), LanguageCode.MALFORMED_RULES);
        } else {
            Translated.assertSame(row.conclusions(row.load()), RuleCase.read(List.of(row.expected())), row.name());
        }
    }
}
