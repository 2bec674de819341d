package org.rifjena.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonValue;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.reasoner.Derivation;
import org.apache.jena.reasoner.rulesys.RuleDerivation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Explanation;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;

class ExplanationTest {
    private static final String ANCESTORS = """
            Forall ?x ?y (?x[ex:anc -> ?y] :- ?x[ex:parent -> ?y])
            Forall ?x ?y ?z (?x[ex:anc -> ?z] :- And(?x[ex:anc -> ?y] ?y[ex:anc -> ?z]))""";

    private static Explanation explain(String rules, String data, String condition) {
        return Scenario.rules(rules).ruleSet().explain(Scenario.turtle(data), condition);
    }

    private static InfModel model(Scenario rules, String data) {
        InfModel model = ModelFactory.createInfModel(rules.ruleSet().reasoner(), Scenario.turtle(data));
        model.prepare();
        return model;
    }

    private static Statement statement(String turtle) {
        return Scenario.turtle(turtle).listStatements().next();
    }

    /** Each step as its kind and its fact. */
    private static List<String> steps(Explanation explanation) {
        return JSON.parse(explanation.json()).get("steps").getAsArray().stream()
                .map(JsonValue::getAsObject)
                .map(step -> step.getString("kind") + " " + step.getString("fact"))
                .toList();
    }

    @Test
    void aProofTakesTheShortWayRoundACycle() {
        String data =
                "ex:a ex:parent ex:b . ex:b ex:parent ex:c, ex:d . ex:d ex:parent ex:e . ex:e ex:parent ex:c, ex:a .";
        assertThat(steps(explain(ANCESTORS, data, "ex:a[ex:anc -> ex:c]")))
                .containsExactlyInAnyOrder(
                        "rule ex:a[ex:anc -> ex:c]",
                        "rule ex:a[ex:anc -> ex:b]",
                        "rule ex:b[ex:anc -> ex:c]",
                        "asserted ex:a[ex:parent -> ex:b]",
                        "asserted ex:b[ex:parent -> ex:c]");
    }

    @Test
    void anEquationDoesNotLeanOnItself() {
        // Modulo equality, the asserted ex:b # ex:C already meets the condition.
        String rules = "ex:a = ex:b :- ex:a # ex:C  ex:a # ex:C :- ex:a # ex:D";
        assertThat(steps(explain(rules, "ex:b a ex:C . ex:a a ex:D .", "ex:a = ex:b")))
                .containsExactly("rule ex:a = ex:b", "rule ex:a # ex:C", "asserted ex:a # ex:D");
    }

    @Test
    void equalityGoesUpIntoTermsAndDownIntoLists() {
        assertThat(steps(explain("List(ex:a) = List(ex:b)", "", "ex:f(ex:a) = ex:f(ex:b)")))
                .satisfiesExactly(
                        step -> assertThat(step).matches("equality ex:f\\(ex:[ab]\\) = ex:f\\(ex:[ab]\\)"),
                        step -> assertThat(step).matches("equality ex:[ab] = ex:[ab]"),
                        step -> assertThat(step).isEqualTo("rule List(ex:a) = List(ex:b)"));
    }

    @Test
    void aBuiltInSeesThroughAnEquation() {
        assertThat(steps(explain("ex:a = ex:b", "", "External(pred:iri-string(ex:a \"http://example.org/b\"))")))
                .contains("built-in External(pred:iri-string(ex:b \"http://example.org/b\"))", "rule ex:a = ex:b");
    }

    @Test
    void rulesOnDemandShowNoDemand() {
        String rules = """
                ex:len(List() 0)
                Forall ?h ?t ?n (ex:len(List(?h | ?t) External(func:numeric-add(?n 1))) :- ex:len(?t ?n))""";
        assertThat(steps(explain(rules, "", "ex:len(List(ex:a ex:b) ?n)")))
                .containsExactlyInAnyOrder(
                        "rule ex:len(List(ex:a ex:b) 2)",
                        "rule ex:len(List(ex:b) 1)",
                        "rule ex:len(List() 0)",
                        "built-in External(func:numeric-add(0 1)) = 1",
                        "built-in External(func:numeric-add(1 1)) = 2");
    }

    @Test
    void functionsThatEquationsDefine() {
        String rules = """
                ex:fac(0) = 1
                Forall ?n (ex:fac(?n) = External(func:numeric-multiply(?n ex:fac(External(func:numeric-subtract(?n 1)))))
                  :- External(pred:numeric-greater-than(?n 0)))""";
        assertThat(steps(explain(rules, "", "ex:fac(3) = 6")))
                .startsWith("rule ex:fac(3) = 6")
                .contains("rule ex:fac(2) = 2", "rule ex:fac(0) = 1");
    }

    @Test
    void aFactOfAnInfiniteModel() {
        String rules = "ex:n(0) Forall ?n (ex:n(External(func:numeric-add(?n 1))) :- ex:n(?n))";
        assertThat(steps(explain(rules, "", "ex:n(3)"))).hasSize(7).startsWith("rule ex:n(3)");
    }

    @Test
    void variablePredicatesAndNeg() {
        String rules =
                "ex:sym(ex:near) ex:near(ex:a ex:b) Forall ?p ?x ?y (Neg ex:far(?y ?x) :- And(ex:sym(?p) ?p(?x ?y)))";
        assertThat(steps(explain(rules, "", "Neg ex:far(ex:b ex:a)")))
                .containsExactlyInAnyOrder(
                        "rule Neg ex:far(ex:b ex:a)", "rule ex:sym(ex:near)", "rule ex:near(ex:a ex:b)");
    }

    @Test
    void aProfileShowsNoHelpers() {
        InfModel model = model(
                Scenario.rules("").with(builder -> builder.profile("owl-rdf-based")),
                "ex:C owl:intersectionOf (ex:A ex:B) . ex:x a ex:A, ex:B ; owl:sameAs ex:y .");
        Explanation why = Rif.explain(model, statement("ex:x a ex:C ."));
        assertThat(why.text()).contains("rj:cls-int1 at ", "owl2-rl.rifps:");
        assertThat(steps(why).stream().skip(1)).hasSize(7).allMatch(step -> step.startsWith("asserted"));
        assertThat(Rif.explain(model, statement("ex:y owl:sameAs ex:x .")).text())
                .contains("rj:eq-same-as");
    }

    @Test
    void aBrokenConstraint() {
        assertThat(steps(explain(
                        "Forall ?x (rif:error() :- ?x[ex:parent -> ?x])", "ex:a ex:parent ex:a .", "rif:error()")))
                .containsExactly("rule rif:error()", "asserted ex:a[ex:parent -> ex:a]");
    }

    @Test
    void aConstraintThatIsKept() {
        assertThat(explain("(* _c *) Forall ?x (rif:error() :- ?x # ex:Bad)", "", "rif:error()")
                        .text())
                .contains("Rule _c at", "fails: ?x # ex:Bad");
    }

    @Test
    void aDeepProof() {
        int depth = 20_000;
        String data = lines(depth, "ex:n%d ex:next ex:n%d .") + "ex:n0 a ex:C .";
        InfModel model = model(Scenario.rules("Forall ?x ?y (?y # ex:C :- And(?x # ex:C ?x[ex:next -> ?y]))"), data);
        Explanation why = Rif.explain(model, statement("ex:n" + depth + " a ex:C ."));
        assertThat(why.dot().lines().filter(line -> line.contains("label="))).hasSize(2 * depth + 1);
        assertThat(why.text().lines().mapToInt(String::length).max().orElseThrow())
                .isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex:n%d ex:same ex:n%d .", "ex:n%d ex:key 1 . ex:n%d ex:key 1 ."})
    void aLargeClassOfEqualNames(String link) {
        String rules = """
                Forall ?x ?y (?x = ?y :- ?x[ex:same -> ?y])
                Forall ?x ?y ?k (?x = ?y :- And(?x[ex:key -> ?k] ?y[ex:key -> ?k]))""";
        InfModel model = model(Scenario.rules(rules), lines(5000, link) + "ex:n0 a ex:C .");
        assertThat(Rif.explain(model, statement("ex:n5000 a ex:C .")).text()).contains("ex:n0 # ex:C  (asserted)");
    }

    private static String lines(int count, String link) {
        return IntStream.range(0, count).mapToObj(i -> link.formatted(i, i + 1)).collect(Collectors.joining("\n"));
    }

    @Test
    void aProofAfterADeleteUsesWhatIsLeft() {
        InfModel model = model(Scenario.rules(ANCESTORS), "ex:a ex:parent ex:b, ex:c . ex:b ex:parent ex:c .");
        model.remove(statement("ex:a ex:parent ex:c ."));
        assertThat(steps(Rif.explain(model, statement("ex:a ex:anc ex:c ."))))
                .hasSize(5)
                .doesNotContain("asserted ex:a[ex:parent -> ex:c]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            And(?x[ex:age -> ?n] ?x # ex:Q ?x # ex:R)                         ; fails: ex:a # ex:Q
            And(?x[ex:age -> ?n] External(pred:numeric-less-than(?n 5)))      ; fails: External(pred:numeric-less-than(7 5))
            And(?x[ex:name -> ?n] External(pred:numeric-less-than(?n 5)))     ; got the string "Al"
            And(?x[ex:age -> ?n] ?n = 8)                                      ; fails: ex:a[ex:age -> 8]  (found instead: 7)
            And(?x # ex:P Naf ?x[ex:age -> 7])                                ; fails: Naf ex:a[ex:age -> 7]  (because ex:a[ex:age -> 7])
            And(?x # ex:P 2 = Count{?n | ?x[ex:age -> ?n]})                   ; Count{?n | ex:a[ex:age -> ?n]} = 2  (found instead: 1)
            And(?x # ex:P Naf ?x # ex:Goal)                                   ; it is undefined
            ?x[ex:owns -> ex:car(?n)]                                         ; fails: ex:a[ex:owns -> ex:car(?n)]
            ?x[ex:age -> ex:years(?n)]                                        ; fails: 7 = ex:years(?n)
            And(Or(?x # ex:Q ?x # ex:P) Or(?x # ex:R And(?x # ex:P ?x # ex:S))) ; fails: ex:a # ex:S
            """)
    void theFirstConditionThatFailed(String condition, String expected) {
        Explanation why = explain(
                "Forall ?x ?n (?x # ex:Goal :- " + condition + ")",
                "ex:a a ex:P ; ex:age 7 ; ex:name 'Al' .",
                "ex:a # ex:Goal");
        assertThat(why.holds()).isFalse();
        assertThat(why.text()).contains(expected, "?x = ex:a");
    }

    @Test
    void theClosestRuleComesFirst() {
        String rules = """
                (* _far *) Forall ?x (?x # ex:Goal :- ?x # ex:Q)
                (* _other *) Forall ?x (?x # ex:Other :- ?x # ex:Q)
                (* _near *) Forall ?x ?y (?x # ex:Goal :- And(?x[ex:p -> ?y] ?y # ex:P ?y # ex:Q))""";
        JsonArray closest = JSON.parse(explain(rules, "ex:a ex:p ex:b, ex:c . ex:c a ex:P .", "ex:a # ex:Goal")
                        .json())
                .get("closest")
                .getAsArray();
        assertThat(closest)
                .extracting(miss -> miss.getAsObject().getObj("rule").getString("name"))
                .containsExactly("_near", "_far");
        assertThat(closest.get(0).getAsObject().getObj("failed").getString("condition"))
                .isEqualTo("ex:c # ex:Q");
    }

    @Test
    void usersTextStaysText() {
        String literal = "\"\\\" ]; x [label=\\\"&lt; \\\\N \\u001B\"";
        Explanation why = explain("", "ex:a ex:p " + literal + " .", "ex:a[ex:p -> ?v]");
        assertThat(why.text()).doesNotContain("\u001B");
        assertThat(steps(why)).containsExactly("asserted ex:a[ex:p -> " + literal + "]");
        assertThat(why.dot())
                .containsPattern("(?m)^  n1 \\[label=\"([^\"\\\\]|\\\\.)*\", style=filled, fillcolor=lightgrey];$")
                .contains("&amp;lt;", "\\\\\\\\N");
    }

    @Test
    void derivationsAreThoseThatJenaUsersKnow() {
        Scenario.rules(
                        "Forall ?x ?y (ex:up(?x ?y) :- ?x[ex:parent -> ?y])  Forall ?x ?y (?y[ex:child -> ?x] :- ex:up(?x ?y))")
                .data("[] ex:parent ex:b . ex:b ex:name 'B' .")
                .satisfies(model -> {
                    Statement conclusion =
                            model.getDeductionsModel().listStatements().next();
                    Statement premise = model.listStatements(conclusion.getResource(), null, conclusion.getSubject())
                            .next();
                    RuleDerivation derivation =
                            (RuleDerivation) model.getDerivation(conclusion).next();
                    assertThat(derivation.getConclusion()).isEqualTo(conclusion.asTriple());
                    assertThat(derivation.getMatches()).containsExactly(premise.asTriple());
                    StringWriter trace = new StringWriter();
                    derivation.printTrace(new PrintWriter(trace), true);
                    assertThat(trace.toString()).contains("ex:up(", "(asserted)");
                    assertThat(model.getDerivation(premise)).isExhausted();
                    assertThat(model.getDerivation(statement("ex:b ex:child ex:b .")))
                            .isExhausted();
                    assertThat(steps(Rif.explain(model, statement("ex:b ex:name 'B' ."))))
                            .containsExactly("asserted ex:b[ex:name -> \"B\"]");
                });
    }

    @Test
    void theManualsJava() {
        Manual page = Manual.page("explain.md");
        RuleSet rules = Scenario.document(page.block("Document(")).ruleSet();
        Model data = Scenario.turtle(page.block("PREFIX"));
        Statement statement = statement("ex:b1 ex:warms ex:hall .");

        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        Explanation why = rules.explain(model, "ex:b1[ex:warms -> ex:hall]");
        Explanation same = Rif.explain(model, statement);
        Derivation derivation = model.getDerivation(statement).next();

        page.assertJavaIsIn(ExplanationTest.class);
        assertThat(steps(why)).contains("asserted ex:unit9[ex:feeds -> ex:hall]");
        assertThat(same.holds()).isTrue();
        assertThat(derivation.toString()).startsWith("ex:b1[ex:warms -> ex:hall]");
    }
}
