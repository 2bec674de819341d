package org.rifjena.suite.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.suite.CommandRun;
import org.rifjena.suite.w3c.RifSuite.Case;
import org.rifjena.suite.w3c.RifSuite.Kind;
import org.rifjena.suite.w3c.RifSuite.Syntax;
import org.rifjena.testing.Shared;

class RifSuiteTest {
    /** Why each of these must be refused, so that none passes through some other fault. */
    private static final Map<String, String> REASONS = Map.of(
            "No_free_variables",
            "UNDECLARED_VARIABLE",
            "Core_NonSafeness",
            "UNSAFE_VARIABLE",
            "Core_NonSafeness_2",
            "UNSAFE_VARIABLE",
            "Multiple_Context_Error",
            "SEVERAL_CONTEXTS",
            "OWL_Combination_Invalid_DL_Formula",
            "NOT_A_DL_FORMULA",
            "OWL_Combination_Invalid_DL_Import",
            "NO_ONTOLOGY_HEADER",
            "RDF_Combination_Invalid_Constant_1",
            "RESERVED_DATATYPE",
            "RDF_Combination_Invalid_Constant_2",
            "RESERVED_DATATYPE",
            "RDF_Combination_Invalid_Profiles_1",
            "NO_HIGHEST_PROFILE");

    /** The tests whose premise is inconsistent. Any other must be entailed for its own sake. */
    static final List<String> INCONSISTENT = List.of(
            "Arbitrary_Entailment",
            "Inconsistent_Entailment",
            "ListLiteralEquality",
            "Individual-Data_Separation_Inconsistency",
            "OWL_Combination_Vocabulary_Separation_Inconsistency_1",
            "OWL_Combination_Vocabulary_Separation_Inconsistency_2");

    private static final List<String> DEFECTIVE = List.of(
            "Builtins_String",
            "Builtins_Time",
            "Builtins_PlainLiteral",
            "EBusiness_Contract",
            "RDF_Combination_Constant_Equivalence_4",
            "RDF_Combination_Constant_Equivalence_Graph_Entailment",
            "IRI_from_IRI",
            "Multiple_IRIs_from_String",
            "Multiple_Strings_from_IRI");

    @TestFactory
    List<DynamicTest> corrected() {
        RifSuite suite = new RifSuite(Shared.path("w3c"), true);
        assertThat(suite.cases()).hasSize(77);
        List<DynamicTest> tests = new ArrayList<>();
        for (Case test : suite.cases()) {
            for (Syntax syntax : Syntax.values()) {
                for (String engine : List.of("indexed", "jena")) {
                    String name = test.name() + " from " + syntax + " on " + engine;
                    tests.add(dynamicTest(name, () -> check(test, suite.run(test, syntax, engine))));
                }
            }
        }
        return tests;
    }

    private static void check(Case test, CommandRun run) {
        assertThat(run.status()).as(run.err()).isEqualTo(test.kind().status());
        if (test.kind() == Kind.NEGATIVE_SYNTAX || test.kind() == Kind.IMPORT_REJECTION) {
            assertThat(run.err()).contains("error[" + REASONS.get(test.name()) + "]");
        } else if (test.kind() != Kind.POSITIVE_SYNTAX) {
            assertThat(run.out()).isEqualTo(test.kind() == Kind.POSITIVE_ENTAILMENT ? "yes\n" : "no\n");
            assertThat(run.err().contains("INCONSISTENT_PREMISE"))
                    .as(run.err())
                    .isEqualTo(INCONSISTENT.contains(test.name()));
        }
    }

    @Test
    void theReportOnTheUneditedSuiteFailsOnlyItsDefectiveTests() {
        Model report = EarlReport.of(new RifSuite(Shared.path("w3c"), false));
        String earl = report.getNsPrefixURI("earl");
        Property result = report.createProperty(earl, "result");
        Property outcome = report.createProperty(earl, "outcome");

        assertThat(report.listSubjectsWithProperty(result).toList())
                .hasSize(77)
                .filteredOn(assertion -> !assertion
                        .getPropertyResourceValue(result)
                        .hasProperty(outcome, report.createResource(earl + "passed")))
                .map(assertion -> assertion
                        .getPropertyResourceValue(report.createProperty(earl, "test"))
                        .getLocalName())
                .containsExactlyInAnyOrderElementsOf(DEFECTIVE);
    }
}
