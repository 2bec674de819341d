package org.rifjena.backend.jena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.turtle;

import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.external.Externals;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.Shared;
import org.rifjena.testing.StockJena;

/** The examples of {@code docs/on-jena.md}. */
class OnJenaPageTest {
    private static final Manual PAGE = Manual.page("on-jena.md");

    @Test
    void itsJavaIsHere() {
        PAGE.assertJavaIsIn(OnJenaPageTest.class);
    }

    @Test
    void builtInsInJenaRules() {
        Model data = turtle("ex:a ex:net 150 ; ex:note '2024-02-29', 'soon' ; ex:tags ('x' 'y') . ex:b ex:net 50 .");
        Scenario.assertSameGraph(
                StockJena.model(Rule.parseRules(PAGE.block("ex:gross")), data).getDeductionsModel(),
                "ex:a ex:gross 178.5 ; ex:due '2024-02-29'^^xsd:date ; ex:tag 'x', 'y' .");
    }

    @Test
    void theRuleInTheReadme() {
        String rule =
                Manual.page("../README.md").block("Rule.parseRule").replaceFirst("(?s).*parseRule\\(\"(.*)\".*", "$1");
        Scenario.assertSameGraph(
                StockJena.model(List.of(Rule.parseRule(rule)), turtle("ex:a <urn:example:test:net> 150 ."))
                        .getDeductionsModel(),
                "ex:a <urn:example:test:gross> 178.5 .");
    }

    @Test
    void registeredExternalsServeWrittenAndExportedRules() {
        Externals externals = Externals.none()
                .function(
                        EX + "firstLetter",
                        1,
                        arguments -> NodeFactory.createLiteralString(
                                arguments.get(0).getLiteralLexicalForm().substring(0, 1)));
        Rif.jenaBuiltins(externals).forEach(BuiltinRegistry.theRegistry::register);
        RuleSet exported = Scenario.rules(
                        "Forall ?x ?n (?x[ex:out -> External(ex:firstLetter(?n))] :- ?x[ex:name -> ?n])")
                .with(builder -> builder.externals(externals))
                .ruleSet();
        String written = "[(?x <%1$sname> ?n) <%1$sfirstLetter>(?n ?i) -> (?x <%1$sout> ?i)]".formatted(EX);
        for (String text : List.of(written, StockJena.text(exported))) {
            Scenario.assertSameGraph(
                    StockJena.model(Rule.parseRules(text), turtle("ex:a ex:name 'Ann' ."))
                            .getDeductionsModel(),
                    "ex:a ex:out 'A' .");
        }
    }

    @Test
    void aDocumentAsJenaRules() {
        Path file = Shared.project("examples/family/family.rifps");
        Model data = RDFDataMgr.loadModel(
                Shared.project("examples/family/family.ttl").toString());

        List<Rule> rules = Rif.load(file).jenaRules();
        InfModel model = ModelFactory.createInfModel(new GenericRuleReasoner(rules), data);

        assertThat(model.listStatements().toSet())
                .hasSizeGreaterThan((int) data.size())
                .isEqualTo(ModelFactory.createInfModel(Rif.load(file).reasoner(), data)
                        .listStatements()
                        .toSet());
    }
}
