package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;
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
    void aBatchJobStreams() {
        RuleSet rules = Rif.load(folder.resolve("family.rifps"));
        Graph written = GraphMemFactory.createDefaultGraph();
        StreamRDF sink = StreamRDFLib.graph(written);
        BatchJob job =
                rules.batch(List.of(Input.of(folder.resolve("family.ttl"))), warning -> log.add(warning.render()));
        Inference inference = job.infer();
        inference.triples().forEachRemaining(sink::triple);
        // Eight ancestors, three ages of mothers, and Irene as a laureate's child.
        assertThat(written.size()).isEqualTo(12);
        assertThat(log).isEmpty();
    }

    @Test
    void aDatasetAnswersExplainsAndTakesOtherRules() {
        RuleSet rules = Rif.load(folder.resolve("family.rifps"));
        RifDataset dataset = rules.open(
                RDFDataMgr.loadDatasetGraph(folder.resolve("family.ttl").toString()));

        Node eve = NodeFactory.createURI("http://example.org/family#Eve");
        RifQuery query = RifQuery.of("?who[fam:ancestor -> ?ancestor]").bind("who", eve);
        Answers answers = dataset.query(Quad.defaultGraphIRI, query); // two

        ProofStep root =
                dataset.explain("fam:Helene[fam:ancestor -> fam:Marie]").steps().get(0);
        List<ProofStep> premises = root.premises(); // two

        dataset.replaceRules(Rif.builder().profile(Profile.RDFS).build());
        assertThat(answers.rows())
                .toIterable()
                .extracting(row -> row.get(1).getLocalName())
                .containsExactlyInAnyOrder("Marie", "Pierre");
        assertThat(premises)
                .extracting(ProofStep::fact)
                .containsExactly("fam:Helene[fam:ancestor -> fam:Irene]", "fam:Irene[fam:ancestor -> fam:Marie]");
        assertThat(dataset.rules().profile()).isEqualTo(Profile.RDFS);
    }

    @Test
    void documentsAreCheckedParsedAndWritten() {
        CheckReport report = Rif.check(folder.resolve("family.rifps"));
        Optional<Dialect> dialect = report.leastDialect(); // BLD

        Document document = Rif.parse(Input.of(folder.resolve("family.rifps")));
        String xml = Rif.writeXml(document);
        RuleSet same = Rif.builder().rules(document).build();
        assertThat(dialect).contains(Dialect.BLD);
        assertThat(xml).contains("<Forall>");
        assertThat(same.documents()).containsExactly(document);
    }

    @Test
    void theExamplesAreThoseOfThePage() {
        Manual.page("java.md").assertJavaIsIn(JavaPageTest.class);
    }
}
