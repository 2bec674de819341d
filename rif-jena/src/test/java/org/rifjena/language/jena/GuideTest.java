package org.rifjena.language.jena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.util.PrintUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.ForwardRules;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;

/** Runs the examples of docs/from-jena-rules.md. */
class GuideTest {
    private static final Manual PAGE = Manual.page("from-jena-rules.md");

    /** A row of the table of Jena's built-ins. */
    record Row(String name, boolean runs, String rif) {}

    @BeforeAll
    static void declareThePrefix() {
        PrintUtil.registerPrefix("ex", Scenario.EX);
    }

    @AfterAll
    static void forgetThePrefix() {
        PrintUtil.removePrefix("ex");
    }

    static Stream<Row> rows() {
        return PAGE.text()
                .lines()
                .map(line -> line.replace("`", "").split("(^| )\\|( |$)"))
                .filter(cells -> cells.length > 3 && cells[2].matches("yes|no"))
                .map(cells -> new Row(cells[1], cells[2].equals("yes"), cells[3].replace("\\|", "|")));
    }

    @Test
    void theOneLineChange() {
        PAGE.assertJavaIsIn(GuideTest.class);
        Model data = Scenario.turtle("ex:a ex:parent ex:b . ex:b ex:parent ex:c .");
        List<Rule> rules = Rule.parseRules("[(?a ex:parent ?b) (?b ex:parent ?c) -> (?a ex:grandparent ?c)]");
        InfModel model = ModelFactory.createInfModel(ForwardRules.reasoner(rules), data);
        Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a ex:grandparent ex:c .");
    }

    @Test
    void theRewrittenJenaRule() {
        String data = "ex:a a ex:Person ; ex:age 18 . ex:b a ex:Person ; ex:age 17 .";
        InfModel model = ModelFactory.createInfModel(
                ForwardRules.reasoner(Rule.parseRules(PAGE.block("[adult:"))), Scenario.turtle(data));
        Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a a ex:Adult ; ex:nextAge '19'^^xs:int .");
        Scenario.rules(PAGE.block("(* ex:adult *)")).data(data).derives("ex:a a ex:Adult ; ex:nextAge 19 .");
    }

    @Test
    void theRewrittenSwrlRule() {
        Scenario.rules(PAGE.block("hasYoungUncle"))
                .data("ex:a ex:hasParent ex:b . ex:b ex:hasBrother ex:c, ex:d . ex:c ex:age 29 . ex:d ex:age 30 .")
                .derives("ex:a ex:hasYoungUncle ex:c .");
    }

    @Test
    void theTableHasAllThatJenaRegisters() {
        assertThat(rows().map(Row::name)).hasSize(47).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aRowOfTheTableIsTrue(Row row) {
        Builtin builtin = BuiltinRegistry.theRegistry.getImplementation(row.name());
        String arguments =
                String.join(", ", Collections.nCopies(builtin.getArgLength() > 0 ? builtin.getArgLength() : 2, "?x"));
        List<Rule> rules = Rule.parseRules("[(?x ex:p ?y) " + row.name() + "(" + arguments + ") -> (?x ex:q ?y)]");
        assertThat(catchThrowable(() -> ForwardRules.reasoner(rules)) == null).isEqualTo(row.runs());
        if (!row.rif().equals("unsupported")) {
            Scenario.rules("ex:row # ex:True :- " + row.rif())
                    .data("ex:s ex:p 1, 2 .")
                    .with(builder -> builder.prefix("afn", "http://jena.apache.org/ARQ/function#"))
                    .derives("ex:row a ex:True .");
        }
    }
}
