package org.rifjena.infgraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.ontapi.OntModelFactory;
import org.apache.jena.ontapi.OntSpecification;
import org.apache.jena.ontapi.UnionGraph;
import org.apache.jena.ontapi.impl.UnionGraphImpl;
import org.apache.jena.ontapi.model.OntModel;
import org.apache.jena.rdf.listeners.StatementListener;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.testing.Scenario;

class EventsTest {
    private static final String RULES = """
            Document(Prefix(ex <http://example.org/>) Group(
              Forall ?x (?x # ex:Agent :- ?x # ex:Person)
              Forall ?x (?x # ex:Free :- And(?x # ex:Agent Naf ?x # ex:Busy))))
            """;

    private static InfModel infer(Model base, String listed) {
        return ModelFactory.createInfModel(
                Rif.builder().rulesFromString(RULES).conclusions(listed).build().reasoner(), base);
    }

    private static Statement annIs(String type) {
        return ResourceFactory.createStatement(
                ResourceFactory.createResource(Scenario.EX + "ann"),
                RDF.type,
                ResourceFactory.createResource(Scenario.EX + type));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "rules"})
    void theDeductionsModelTellsOfConclusionsThatComeAndGo(String listed) {
        Model base = ModelFactory.createDefaultModel();
        InfModel model = infer(base, listed);
        List<String> events = new ArrayList<>();
        model.getDeductionsModel().register(new StatementListener() {
            @Override
            public void addedStatement(Statement added) {
                events.add("+" + added.getResource().getLocalName());
            }

            @Override
            public void removedStatement(Statement removed) {
                events.add("-" + removed.getResource().getLocalName());
            }
        });
        model.add(annIs("Busy")).add(annIs("Person"));
        assertThat(events).containsExactly("+Agent");
        model.remove(annIs("Busy"));
        assertThat(events).containsExactly("+Agent", "+Free");
        base.add(annIs("Busy"));
        model.prepare();
        model.removeAll();
        assertThat(events).containsExactly("+Agent", "+Free", "-Free", "-Agent");
    }

    @Test
    void aModelFollowsTheImportsAndSubgraphsOfOntapi() {
        OntModel imported = OntModelFactory.createModel(OntSpecification.OWL2_DL_MEM);
        imported.setID(Scenario.EX + "imported");
        InfModel overOntology =
                infer(OntModelFactory.createModel(OntSpecification.OWL2_DL_MEM).addImport(imported), "all");
        assertThat(overOntology.contains(annIs("Agent"))).isFalse();
        imported.add(annIs("Person"));
        assertThat(overOntology.contains(annIs("Agent"))).isTrue();

        UnionGraph union = new UnionGraphImpl(GraphMemFactory.createDefaultGraph());
        InfModel overUnion = infer(ModelFactory.createModelForGraph(union), "all");
        Graph part = ModelFactory.createDefaultModel().add(annIs("Person")).getGraph();
        overUnion.prepare();
        union.addSubGraph(part);
        assertThat(overUnion.contains(annIs("Agent"))).isTrue();
        union.removeSubGraph(part);
        assertThat(overUnion.contains(annIs("Agent"))).isFalse();
    }
}
