package org.rifjena.suite.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.rifjena.suite.w3c.Manifest.term;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Rif;
import org.rifjena.suite.w3c.GraphReasoning.Verdict;

/** The RDF 1.1 Semantics tests, with the recognised datatypes that their manifest gives. */
class RdfSemanticsSuiteTest {
    @TestFactory
    Stream<DynamicTest> entailment() {
        List<Resource> entries = Manifest.entries("rdf-mt");
        assertThat(entries).hasSize(48);
        return entries.stream()
                .map(entry ->
                        dynamicTest(entry.getRequiredProperty(term("name")).getString(), () -> check(entry)));
    }

    private static void check(Resource entry) {
        String regime = entry.getRequiredProperty(term("entailmentRegime")).getString();
        // RDF 1.1 Semantics, section 8: every RDF interpretation recognises these two.
        Set<String> datatypes = new HashSet<>(
                regime.equals("simple") ? Set.of() : Set.of(XSD.xstring.getURI(), RDF.langString.getURI()));
        Manifest.items(entry.getRequiredProperty(term("recognizedDatatypes")).getObject())
                .forEach(type -> datatypes.add(type.getURI()));
        GraphReasoning reasoning =
                new GraphReasoning(Rif.builder().profile(regime).datatypes(datatypes));
        boolean positive = entry.hasProperty(RDF.type, term("PositiveEntailmentTest"));
        Path premise = Manifest.file(entry, term("action"));
        if (entry.getRequiredProperty(term("result")).getObject().isLiteral()) {
            assertThat(reasoning.isInconsistent(premise)).isEqualTo(positive);
        } else {
            assertThat(reasoning.entails(premise, Manifest.file(entry, term("result"))))
                    .isEqualTo(positive ? Verdict.YES : Verdict.NO);
        }
    }
}
