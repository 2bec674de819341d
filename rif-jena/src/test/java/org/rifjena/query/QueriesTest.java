package org.rifjena.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.Answers.Verdict.NO;
import static org.rifjena.Answers.Verdict.UNKNOWN;
import static org.rifjena.Answers.Verdict.YES;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.QuerySolution;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.rifjena.Answers;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

class QueriesTest {
    private static final Model NOTHING = turtle("");
    private static final String ANCESTORS = """
            Forall ?x ?y (?x[ex:ancestor -> ?y] :- ?x[ex:parent -> ?y])
            Forall ?x ?y ?z (?x[ex:ancestor -> ?z] :- And(?x[ex:ancestor -> ?y] ?y[ex:ancestor -> ?z]))
            """;
    private static final String COUNTER = "ex:n(0) Forall ?n (ex:n(External(func:numeric-add(?n 1))) :- ex:n(?n)) ";

    private static List<String> rows(Answers answers) {
        ResultSet results = answers.resultSet();
        return ResultSetFormatter.toList(results).stream()
                .map(row -> results.getResultVars().stream()
                        .map(name -> text(row.get(name)))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static String text(RDFNode node) {
        return (node.isLiteral() ? node.asLiteral().getLexicalForm() : node.toString()).replace(EX, "");
    }

    private static List<Code> codes(Answers answers) {
        return answers.diagnostics().stream().map(Diagnostic::code).toList();
    }

    private static InfModel prepared(RuleSet rules, Model data) {
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        model.prepare();
        return model;
    }

    /** From scratch, and over a materialised model. */
    private static void bothWays(RuleSet rules, String data, Consumer<Model> check) {
        check.accept(turtle(data));
        check.accept(prepared(rules, turtle(data)));
    }

    private static Model chains(int count, int length) {
        return turtle(IntStream.range(0, count * length)
                .mapToObj(i -> "ex:p%d_%d ex:parent ex:p%1$d_%d .".formatted(i / length, i % length, i % length + 1))
                .collect(Collectors.joining("\n")));
    }

    @Test
    void anAnswerIsShownWithoutTheFunctionsThatComputedIt() {
        RuleSet peano = rules("""
                Forall ?y (ex:plus(ex:z ?y) = ?y)
                Forall ?x ?y (ex:plus(ex:s(?x) ?y) = ex:s(ex:plus(?x ?y)))
                """).ruleSet();
        assertThat(rows(peano.query(NOTHING, "?n = ex:plus(ex:s(ex:s(ex:z)) ex:s(ex:z))")))
                .containsExactly("<s>(<s>(<s>(<z>)))");
    }

    @Test
    void valuesThatAreOnlyTriedGiveNoWarning() {
        RuleSet big = rules("Forall ?x (ex:big(?x) :- External(pred:numeric-greater-than(?x 100)))")
                .ruleSet();
        assertThat(codes(big.entails(NOTHING, "Exists ?x (ex:big(?x))"))).isEmpty();
        assertThat(codes(big.entails(NOTHING, "ex:big(\"a\")"))).containsExactly(EngineCode.OUTSIDE_DOMAIN);
    }

    @Test
    void theManualsExample() {
        RuleSet rules = Rif.load(Shared.project("examples/family/family.rifps"));
        Model data = RDFDataMgr.loadModel(
                Shared.project("examples/family/family.ttl").toString());

        Answers ancestors = rules.query(data, "fam:Helene[fam:ancestor -> ?who]");
        List<QuerySolution> rows = ResultSetFormatter.toList(ancestors.resultSet());

        Answers.Verdict verdict = rules.entails(data, "fam:Eve # fam:Laureate").verdict();

        assertThat(rows)
                .map(row -> row.getResource("who").getLocalName())
                .containsExactlyInAnyOrder("Irene", "Frederic", "Marie", "Pierre");
        assertThat(verdict).isEqualTo(NO);
        Manual.page("queries.md").assertJavaIsIn(QueriesTest.class);
    }

    @Test
    void derivesNothingAboutOtherFamilies() {
        RuleSet rules = rules(ANCESTORS).ruleSet();
        Answers alone = rules.query(chains(1, 20), "ex:p0_0[ex:ancestor -> ?who]");
        Answers among = rules.query(chains(50, 20), "ex:p0_0[ex:ancestor -> ?who]");

        assertThat(rows(among)).hasSize(20);
        assertThat(among.derivedFacts()).isEqualTo(alone.derivedFacts());
    }

    @Test
    void derivesOnlyTheAnswersOverAPreparedModel() {
        RuleSet rules = rules(ANCESTORS).ruleSet();
        InfModel model = prepared(rules, chains(1, 20));
        Answers answers = rules.query(model, "ex:p0_0[ex:ancestor -> ?who]");
        model.add(turtle("ex:p0_20 ex:parent ex:adam ."));

        assertThat(answers.derivedFacts()).isEqualTo(20);
        assertThat(rows(answers)).hasSize(20);
        assertThat(rows(rules.query(model, "ex:p0_0[ex:ancestor -> ?who]"))).hasSize(21);
    }

    @Test
    void matchesByValueWhatNoRuleReads() {
        RuleSet rules = rules(ANCESTORS).ruleSet();
        bothWays(rules, "ex:a ex:parent ex:b ; ex:age 07 . ex:b ex:age 7.0 . ex:c ex:age 7e0 .", data -> {
            assertThat(rows(rules.query(data, "?x[ex:age -> 7]"))).containsExactlyInAnyOrder("a", "b");
            assertThat(rows(rules.query(data, "And(?x[ex:ancestor -> ?y ex:age -> ?n] ?y[ex:age -> ?n])")))
                    .containsExactly("a b 07");
            assertThat(rows(rules.query(data, "ex:a[?p -> ?o]")))
                    .containsExactlyInAnyOrder("parent b", "ancestor b", "age 07");
        });
    }

    @Test
    void callsRulesOnDemandAndTakesAVariablePredicate() {
        RuleSet rules = rules("""
                        ex:twice(ex:none 0)
                        Forall ?n (ex:twice(?n External(func:numeric-multiply(?n 2))))""").ruleSet();
        bothWays(
                rules,
                "ex:a ex:n 21 .",
                data -> assertThat(rows(rules.query(data, "Exists ?n (And(ex:a[ex:n -> ?n] ex:twice(?n ?m)))")))
                        .containsExactly("42"));
        RuleSet plain = rules("ex:likes(ex:a ex:b)").ruleSet();
        bothWays(
                plain,
                "",
                data -> assertThat(rows(plain.query(data, "?p(ex:a ex:b)"))).containsExactly("likes"));
    }

    @Test
    void showsAListWithTheValuesOfItsParts() {
        RuleSet rules = rules("""
                        Forall ?l (ex:app(List() ?l) = ?l)
                        Forall ?h ?t ?l (ex:app(List(?h | ?t) ?l) = List(?h | ex:app(?t ?l)))
                        ex:loop = List(1 | ex:loop)""").ruleSet();
        bothWays(rules, "", data -> {
            assertThat(rows(rules.query(data, "?x = ex:app(List(1 2) List(3))")))
                    .containsExactly("List(1 2 3)");
            assertThat(rows(rules.query(data, "?x = ex:loop"))).containsExactlyInAnyOrder("loop", "List(1 | <loop>)");
        });
    }

    @Test
    void asksAboutTermsThatOnlyTheGoalNames() {
        RuleSet rules = rules("").with(builder -> builder.profile("rdfs")).ruleSet();
        bothWays(rules, "ex:a ex:p ex:b .", data -> {
            assertThat(rules.entails(data, "rdf:_7[rdfs:subPropertyOf -> rdfs:member]")
                            .verdict())
                    .isEqualTo(YES);
            assertThat(rules.entails(data, "ex:b[ex:p -> ex:a]").verdict()).isEqualTo(NO);
        });
    }

    @Test
    void saysNoUnderOwlOnlyWithinOwl2Rl() {
        RuleSet rules =
                rules("").with(builder -> builder.profile("owl-rdf-based")).ruleSet();
        String union = "ex:a a ex:C . ex:C rdfs:subClassOf [ owl:unionOf (ex:D ex:E) ] .";

        bothWays(
                rules,
                "ex:a a ex:C .",
                data -> assertThat(rules.entails(data, "ex:a # ex:a").verdict()).isEqualTo(NO));
        bothWays(
                rules,
                union,
                data -> assertThat(rules.entails(data, "Or(ex:a # ex:D ex:a # ex:E)")
                                .verdict())
                        .isEqualTo(UNKNOWN));
    }

    @Test
    void leavesADrawUnknown() {
        RuleSet rules = rules("Forall ?x ?y (?x # ex:Won :- And(?x[ex:move -> ?y] Naf ?y # ex:Won))")
                .ruleSet();
        bothWays(rules, "ex:a ex:move ex:a . ex:b ex:move ex:c .", data -> {
            assertThat(rules.entails(data, "ex:a # ex:Won").verdict()).isEqualTo(UNKNOWN);
            assertThat(rules.entails(data, "ex:c # ex:Won").verdict()).isEqualTo(NO);
            Answers won = rules.query(data, "?x # ex:Won");
            assertThat(rows(won)).containsExactly("b");
            assertThat(codes(won)).contains(QueryCode.UNDEFINED_ANSWERS);
        });
    }

    @Test
    void aLimitLeavesAClosedGoalUnknownAndFailsAnOpenOne() {
        RuleSet rules = rules(COUNTER).with(builder -> builder.maxFacts(500)).ruleSet();
        Answers negative = rules.entails(NOTHING, "ex:n(-1)");

        assertThat(negative.verdict()).isEqualTo(UNKNOWN);
        assertThat(codes(negative)).contains(EngineCode.FACT_LIMIT);
        assertThatThrownBy(() -> rules.query(NOTHING, "ex:n(?n)")).hasMessageContaining("FACT_LIMIT");
    }

    @Test
    void looksForAnInconsistencyBeyondTheGoal() {
        RuleSet broken = rules(COUNTER + "rif:error() :- ex:n(50)").ruleSet();
        RuleSet endless = rules(COUNTER + "rif:error() :- ex:n(-1)")
                .with(builder -> builder.maxFacts(500))
                .ruleSet();

        assertThat(codes(broken.entails(NOTHING, "ex:n(1)"))).contains(QueryCode.INCONSISTENT_PREMISE);
        assertThatThrownBy(() -> broken.query(NOTHING, "ex:n(?n)"))
                .isInstanceOfSatisfying(
                        RifException.class, e -> assertThat(e.kind()).isEqualTo(RifException.Kind.INCONSISTENT));
        Answers unsettled = endless.entails(NOTHING, "ex:n(1)");
        assertThat(unsettled.verdict()).isEqualTo(YES);
        assertThat(codes(unsettled)).contains(QueryCode.CONSISTENCY_NOT_SETTLED);
    }

    @Test
    void anInconsistentModelEntailsEverything() {
        RuleSet rules = rules("Forall ?x (rif:error() :- ?x # ex:Bad)").ruleSet();
        bothWays(
                rules,
                "ex:a a ex:Bad .",
                data -> assertThat(rules.entails(data, "Or()").verdict()).isEqualTo(YES));
    }

    @Test
    void takesALargeGraphAsItsConclusion() {
        RuleSet rules = rules("").ruleSet();
        Model data = chains(100, 30);
        String blanks = IntStream.range(0, 100)
                .mapToObj(i -> "[] ex:parent [ ex:parent [] ] .")
                .collect(Collectors.joining("\n"));

        assertThat(rules.entails(data, data).verdict()).isEqualTo(YES);
        assertThat(rules.entails(data, turtle(blanks)).verdict()).isEqualTo(YES);
        assertThat(rules.entails(data, turtle(blanks + "_:x ex:parent _:x .")).verdict())
                .isEqualTo(NO);
        assertThat(rules.entails(data, chains(101, 30)).verdict()).isEqualTo(NO);
    }

    @Test
    void refusesAGraphThatRifCannotState() {
        assertThatThrownBy(() -> rules("").ruleSet().entails(NOTHING, turtle("ex:a ex:p 'x'^^rif:iri .")))
                .hasMessageContaining("UNSUPPORTED_CONCLUSION");
    }

    @Test
    void pointsOutAMisspeltName() {
        RuleSet rules = rules(ANCESTORS + "ex:likes(ex:a ex:b)").ruleSet();
        Model data = turtle("ex:a ex:parent ex:b .");

        assertThat(rules.query(data, "ex:like(?x ?y)").diagnostics().toString())
                .contains("PREDICATE_NEVER_GIVEN", "did you mean ex:likes");
        assertThat(rules.query(data, "ex:likes(?x)").diagnostics().toString()).contains("SEVERAL_ARITIES");
        assertThat(rules.query(data, "?x[ex:ancestr -> ?y]").diagnostics().toString())
                .contains("NEVER_SUPPLIED", "did you mean ex:ancestor");
        assertThat(rules.query(data, "Exists ?y (ex:likes(ex:b ?y))").diagnostics())
                .isEmpty();
    }
}
