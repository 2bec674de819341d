package org.rifjena.language.jena;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Mutations;
import org.rifjena.testing.Translated;

class JenaRuleFilesTest {
    private static final String PREFIX = "@prefix : <http://example.org/> .\n";
    private static final String DATA = """
            :a :p :b ; :v 1, 2.50, "x" ; :list (:b 07 :c) ; :max "1"^^xsd:nonNegativeInteger ; a :C .
            :b :p :c ; :v 7 ; :list (7 :c :b) ; :at "2020-01-01T13:00:00+01:00"^^xsd:dateTime ; a :C .
            :c :list (:b :b :c), () ; :q :a ; :name "a@b" .
            """;

    /** Binds its second argument to the first in upper case, or for {@code peek} reads the graph. */
    private static final class Own extends BaseBuiltin {
        private final String name;

        Own(String name) {
            this.name = name;
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean isSafe() {
            return !name.equals("launch");
        }

        @Override
        public boolean bodyCall(Node[] args, int length, RuleContext context) {
            if (name.equals("peek")) {
                return context.contains(args[0], null, null);
            }
            String text = getArg(0, args, context).getLiteralLexicalForm();
            return context.getEnv().bind(args[1], NodeFactory.createLiteralString(text.toUpperCase()));
        }
    }

    @BeforeAll
    static void register() {
        List.of("shout", "peek", "launch").forEach(name -> BuiltinRegistry.theRegistry.register(new Own(name)));
    }

    private static Translated rules(String text) {
        return Translated.rules(PREFIX + text).over(DATA);
    }

    private static Graph stock(List<Rule> rules) {
        Graph data = ModelFactory.createDefaultModel().getGraph();
        Translated.graph(DATA).find().forEach(data::add);
        Graph added = GraphMemFactory.createDefaultGraphSameTerm();
        new GenericRuleReasoner(rules)
                .bind(data)
                .find()
                .filterDrop(data.find().toSet()::contains)
                .forEach(added::add);
        return added;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[(?x :r ?z) <- (?x :p ?y) (?y :p ?z)]",
                "-> table(:r) . (?x :r ?y) <- (?x :p ?y) . (?x :r ?z) <- (?x :r ?y), (?y :r ?z) .",
                "-> tableAll(). [(?x :q ?y) -> [inner: (?z :r ?x) <- (?y :p ?z)]]",
                "[(?x :p ?y) -> (?x :t pair(?y, 2))] [(?x :t pair(?y, ?n)) -> (?y :r ?n)]",
                "[(?x :max ?n) -> (?x :t max(:p, ?n))] [(?x :t max(?p, 1)) -> (?x :r ?p)]",
                "[(?x :p ?y) -> (?x :t f(?y)) (?x :t f(?x, ?y)) (?x :t ?y)] [(?x :t ?t) isFunctor(?t) -> (?x :r 1)]"
                        + " [(?x :t ?t) notFunctor(?t) -> (?x :s ?t)]",
                "[(?x rdf:type :C) noValue(?x, :at) -> (?x :r 1)] [(?x :p ?y) noValue(?y :v 7) -> (?x :s 1)]",
                "[(?x :p ?y) noValue(?y :p ?x) -> (?y :p ?x)]",
                "[(?x :p ?y) noValue(?y :v ?any) -> (?y :v 0)]",
                "[(?x :r 1) <- noValue(?y :nothing) (?x :p ?y) noValue(?y :p)]",
                "[(?x :p ?y) makeTemp(?t) -> (?x :r ?t) (?t :s ?y)]",
                "[(?x rdf:type :C) noValue(?x :r) makeTemp(?t) -> (?x :r ?t) (?t rdf:type :D)]",
                "[(?x :r ?t) <- (?x rdf:type :C) makeInstance(?x, :r, :D, ?t)]"
                        + " [(?t :s ?y) <- (?x :p ?y) makeInstance(?x, :r, :D, ?t)]",
                "[(?x :p ?y) makeSkolem(?n, ?y) noValue(?n rdf:type :D) -> (?n rdf:type :D) (?n :r ?y)]",
                "[(?x :list ?l) listContains(?l, 7) -> (?x :r 1)] [(?x :list ?l) listNotContains(?l, :b) -> (?x :s 1)]",
                "[(?x :list ?l) listLength(?l, ?n) -> (?x :r ?n)] [(?x :list ?l) listEntry(?l, 1, ?e) -> (?x :s ?e)]",
                "[(?x :list ?l) (?y :list ?m) listEqual(?l, ?m) -> (?x :r ?y)]",
                "[(?x :list ?l) (?y :list ?m) listNotEqual(?l, ?m) -> (?x :r ?y)]",
                "[(:a :list ?l) -> listMapAsObject(:a, :r, ?l)] [(:c :list ?l) -> listMapAsSubject(?l, :s, :c)"
                        + " assertDisjointPairs(?l)]",
                "[(?x :list ?l) countLiteralValues(?x, :v, ?n) -> (?x :r ?n)]",
                "-> hide(:t) . [(?x :p ?y) -> (?x :t ?y)] [(?x :t ?y) (?y :t ?z) -> (?x :r ?z)]",
                "[(?x :p ?y) makeTemp(?t) hide(?t) -> (?x :r ?t) (?t :s ?y)] [(?x :r ?t) (?t :s ?y) -> (?y :u ?x)]",
                "[(?x :at '2020-01-01T12:00:00Z'^^xsd:dateTime) -> (?x :r word)]",
                "[(?x :name 'a@b') (?x :name ?n) shout(?n, ?loud) -> (?x :r ?loud) (?x :s \"it's ] . \\\"\")]",
                "[(?x :r ?z) <- bound(?z) (?y :p ?z) (?x :p ?y)] [(?x :r ?z) <- unbound(?z) (?x :p ?y) (?y :p ?z)]",
                "[(?x :p ?y) -> (?x :r ?new)]",
                "# one\n[a: (?x :p ?y)\n  // two\n# three\n -> (?y late:r ?x)]\n@prefix late: <urn:late:> ."
            })
    void givesJenasAnswersAndSoDoesItsRif(String text) {
        Graph expected = stock(Rule.parseRules(PREFIX + text));
        assertThat(expected.isEmpty()).isFalse();
        RuleSet rules = rules(text).builder().build();
        Translated.assertSame(Translated.conclusions(Translated.model(rules, Translated.graph(DATA))), expected, text);
        RuleSet converted =
                Rif.builder().strict(true).rules(rules.documents().get(0)).build();
        Translated.assertSame(
                Translated.conclusions(Translated.model(converted, Translated.graph(DATA))), expected, "as RIF");
    }

    @Test
    void callsTheBuiltinsOfRif() {
        rules("""
                [(:a :v ?v) pred:is-literal-decimal(?v) func:numeric-add(?v, '0.1'^^xsd:decimal, ?s) -> (:a :r ?s)]
                [(?x :v ?v) pred:is-literal-integer(?v) func:numeric-multiply(?v, 2, 14) -> (?x :s :seven)]
                [(:c :list ?l) pred:list-contains(?l, ?item) -> (:c :t ?item)]
                """).derives(":a :r 1.1, 2.6 . :b :s :seven . :c :t :b, :c .");
    }

    @Test
    void runsTheExampleOfTheGuide() {
        Translated.rules(Manual.page("other-languages.md").block("[gross:"))
                .over(":a :net 10 . :b :net 1 ; :paid true .")
                .derives(":a :gross 11.9 ; :state :open . :b :gross 1.19 .");
    }

    @Test
    void sharesOneClosureWithRif() {
        Translated.rules(
                        PREFIX + "[(?x :r ?z) <- (?x :s ?y) (?y :s ?z)]",
                        "Document(Prefix(ex <http://example.org/>) Group(Forall ?x ?y (?x[ex:s -> ?y] :- ?x[ex:p -> ?y])"
                                + " Forall ?x ?y (?y[ex:t -> ?x] :- ?x[ex:r -> ?y])))")
                .over(":a :p :b . :b :p :c .")
                .derives(":a :s :b ; :r :c . :b :s :c . :c :t :a .");
    }

    @Test
    void includesFilesBesideItAndJenasOwn(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("more"), PREFIX + "@include <main.rules>.\n-> (:C rdfs:subClassOf :D) .");
        Path main = Files.writeString(folder.resolve("main.rules"), "@include <more>.\n@include <RDFS>.\n");
        Graph found = Translated.conclusions(Translated.model(Rif.load(main), Translated.graph(":a a :C .")));
        assertThat(found.find().toList())
                .containsAll(
                        Translated.graph(":a a :D . :C a rdfs:Class .").find().toList());
    }

    @Test
    void aLiteralIncludesNothing() {
        rules("-> (:a :r '1\n@include <absent>') .").derives(":a :r '1\\n@include <absent>' .");
    }

    @Test
    void theLargerOwlRuleSetsGiveWayToTheProfile() {
        InfModel model = rules("@include <owl>.\n-> (:p rdf:type owl:TransitiveProperty) .")
                .model();
        assertThat(model.getGraph()
                        .contains(Translated.graph(":a :p :c .").find().next()))
                .isTrue();
        assertThat(Rif.warnings(model)).extracting(Diagnostic::code).contains(JenaRuleCode.JENA_OWL_REPLACED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [print(a word) (?x :p ?y) -> print(?x)] [(?x :p ?y) -> print(?y)] | JENA_PRINT
            [(?v rb:validation on()) -> (?v rb:violation error('x'))] | JENA_VALIDATION
            [(?x :r ?y) <- (?x :p ?y)] [(?x :r ?y) -> (?x :s ?y)] | JENA_ONE_CLOSURE
            [(?x :r ?y) <- bound(?x) (?x :p ?y)] | JENA_GOAL_BINDING
            [(?x :r ?y) <- notLiteral(?y) (?x :p ?y)] | JENA_GOAL_BINDING
            [(?x :p ?y) -> (?x :r ?z)] | JENA_FREE_IN_HEAD
            [(?x :list ?l) listLength(?l, 9) -> (?x :r 1)] | JENA_RESULT_IGNORED
            [now(?t) -> (:a :r ?t)] | FIXED_VALUE
            [(?x :p ?y) noValue(?y :r) -> (?x :r 1)] | NEGATION_IN_CYCLE
            """)
    void warnsOnce(String text, String code) {
        assertThat(Rif.warnings(rules(text).model()))
                .extracting(warning -> warning.code().name())
                .containsExactly(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [r: (?x :p ?y) -> remove(0)] | it calls remove
            [r: (?x :p ?y) -> drop(0)] | it calls drop
            [r: (?x :p ?y) lesThan(?y, 1) -> (?x :r 1)] | lesThan, which is no built-in
            [r: (?x :p ?y) -> mail(?x)] | mail, which is no built-in
            [r: (?x :p ?y) launch(?x, ?y) -> (?x :r 1)] | not safe
            [r: (?x :p ?y) -> shout(?x, ?y)] | the action shout
            [r: (?x :p ?y) -> sum(1, 2, ?z)] | sum in its head
            [r: (?x :p ?y) noValue(?x) -> (?x :r 1)] | with 1 argument(s)
            [r: (?x :r ?n) <- lessThan(?n, 3) (?x :p ?y)] | nothing binds ?n
            [r: (?x :p ?y) func:numeric-add(?y, ?z, 3) -> (?x :r ?z)] | nothing binds ?z
            """)
    void refusesByNameOrSkips(String text, String reason) {
        Translated rules = rules("-> (:a :r :b) .\n" + text);
        rules.failsWith(LanguageCode.UNSUPPORTED_RULE, ":3:1", "the Jena rule r", reason);
        InfModel rest = Translated.model(rules.builder().skipUnsupported(true).build(), Translated.graph(DATA));
        assertThat(rest.getDeductionsModel().size()).isOne();
    }

    @Test
    void aBuiltinThatReadsTheGraphFailsTheRun() {
        assertThatThrownBy(() ->
                        rules("[r: (?x :p ?y) peek(?y) -> (?x :r 1)]").model().size())
                .hasMessageContainingAll("rule r", "peek", "reads the graph");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [(?x :p ?y) -> (?x :r ?y) | has no end
            [(?x :p ?y) (?x :r ?y)] | has no -> or <-
            [(?x :p) -> (?x :r 1)] | Triple with 2 nodes
            [(?x ex:p ?y) -> (?x :r 1)] | prefix (ex)
            @prefix ex | directive is malformed
            """)
    void locatesAFault(String text, String reason) {
        rules("-> (:a :r :b) .\n\n  " + text).failsWith(LanguageCode.MALFORMED_RULES, ":4:3", reason);
    }

    @Test
    void aProofShowsTheRuleAsItWasWritten() {
        String rule = "[next: (?x :v ?v), sum(?v, 1, ?w) -> (?x :r ?w)]";
        InfModel model = rules("\n" + rule).over(":a :v 1 .").model();
        assertThat(Rif.explain(
                                model,
                                model.getDeductionsModel().listStatements().next())
                        .toString())
                .contains("next", "<string 1>:3", rule);
    }

    @Test
    void endsWellOnAnyText() {
        String sample = PREFIX
                + "[a: (?x :p f(?y 'q')) noValue(?x :q) sum(?y 1 ?z) -> table(:p) [(?x :r ?z) <- (?x :s 1.5)]]\n-> (:a :b _c) .";
        Mutations.endWell(
                sample.getBytes(UTF_8),
                200,
                "my.rules",
                bytes -> Rif.builder()
                        .rules(Input.ofBytes("my.rules", bytes, "urn:base:"))
                        .build());
    }
}
