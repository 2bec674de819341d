package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** Runs the examples of {@code docs/java.md}. */
class JavaPageTest {
    private final Path folder = Shared.project("examples/family");
    private final List<String> log = new ArrayList<>();

    @Test
    void theExamplesDoWhatThePageSays() {
        RuleSet rules = Rif.load(folder.resolve("family.rifps"));
        Model data = RDFDataMgr.loadModel(folder.resolve("family.ttl").toString());
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);

        Resource helene = model.getResource("http://example.org/family#Helene");
        Property ancestor = model.getProperty("http://example.org/family#ancestor");
        List<RDFNode> ancestors = model.listObjectsOfProperty(helene, ancestor).toList(); // four
        assertThat(ancestors)
                .extracting(it -> it.asResource().getLocalName())
                .containsExactlyInAnyOrder("Irene", "Frederic", "Marie", "Pierre");

        Property parent = model.getProperty("http://example.org/family#parent");
        data.removeAll(helene, parent, null);
        boolean stillKnown = model.contains(helene, ancestor); // false
        assertThat(stillKnown).isFalse();

        RuleSet limited = Rif.builder()
                .rules(folder.resolve("family.rifps"))
                .profile("rdfs")
                .maxFacts(10)
                .timeout(Duration.ofSeconds(30))
                .build();
        InfModel tooLarge = ModelFactory.createInfModel(limited.reasoner(), data);
        try {
            tooLarge.prepare();
        } catch (RifException failure) {
            for (Diagnostic diagnostic : failure.diagnostics()) {
                log.add(diagnostic.render());
            }
        }
        assertThat(log).singleElement().asString().contains("FACT_LIMIT");
    }

    @Test
    void theExamplesAreThoseOfThePage() {
        Manual.page("java.md").assertJavaIsIn(JavaPageTest.class);
    }
}
