package org.rifjena.language.jena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.util.PrintUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.ForwardRules;
import org.rifjena.Rif;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Shared;

/** Jena's forward rules on the indexed engine, against Jena's GenericRuleReasoner. */
class ForwardRulesTest {
    private static final String DATA = """
            :a :v 1, "01"^^xsd:int, 2.50 ; :t "Ann Lee", "x"@en ; :p :b, [ :p :a ] ; :d "2020-01-01"^^xsd:date .
            :b :v 7, 1.5e0, "9000000000"^^xsd:long ; :t "x"^^xsd:token ; :p :b ; :d "2021-01-01"^^xsd:date .
            """;

    /** A graph that matches by term, so that Jena's answers do not depend on the order of its conclusions. */
    private static Graph graph(String turtle) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        RDFParser.fromString(
                        "PREFIX : <" + PrintUtil.expandQname("eg:")
                                + "> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " + turtle,
                        Lang.TURTLE)
                .parse(graph);
        return graph;
    }

    private static Set<Triple> stock(List<Rule> rules, Graph data) {
        return new GenericRuleReasoner(rules)
                .bind(data)
                .find()
                .filterKeep(triple -> triple.getPredicate().isURI())
                .toSet();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[(?x eg:p ?y) (?y eg:p ?z) -> (?x eg:p ?z) (?z eg:q ?x)]",
                "[(?x ?p ?x) -> (?p eg:loop ?x)]",
                "[(?x eg:p ?y) (?z eg:d ?d) -> (?x eg:r ?d)]",
                "[-> (eg:a eg:r 'axiom')] [(?x eg:r 'axiom') -> (?x eg:s 2.5)]",
                "[(?x eg:t ?t) -> (?t eg:of ?x)] [(?t eg:of ?x) -> (?x eg:r ?t)]",
                "[(?x eg:v ?v) strConcat(?x, '=', ?v, ?s) uriConcat('urn:', ?v, ?u) -> (?u eg:r ?s)]",
                "[(?x eg:v ?v) makeSkolem(?n, ?x, ?v) -> (?n eg:r ?v)]",
                "[(?x eg:v ?v) makeSkolem(?n, ?v) sum(?v, 1.5, ?a) product(?v, 3, ?b) -> (?n eg:r ?a) (?n eg:s ?b)]",
                "[(?x eg:v ?v) makeSkolem(?n, ?v) difference(?v, 1, ?a) notEqual(?a, 0) quotient(9, ?a, ?b) -> (?n eg:r ?b)]",
                "[(?x eg:v ?v) makeSkolem(?n, ?v) min(?v, 2, ?a) max(?v, 2, ?b) -> (?n eg:r ?a) (?n eg:s ?b)]",
                "[(?x eg:v ?v) makeSkolem(?n, ?v) addOne(?v, ?a) addOne(?b, ?v) -> (?n eg:r ?a) (?n eg:s ?b)]",
                "[sum(?v, 6, ?w) (?x eg:v ?v) (?y eg:v ?w) -> (?x eg:r ?y)]",
                "[(?x eg:v ?v) sum(?v, 1, 8) -> (?x eg:r eg:seven)]",
                "[(?x eg:d ?d) (?y eg:d ?e) lessThan(?d, ?e) ge(?e, ?d) le(?d, ?d) greaterThan(?e, ?d) -> (?x eg:r ?y)]",
                "[(?x eg:v ?v) equal(?v, 2.5) -> (?x eg:r ?v)]",
                "[(?x eg:t ?t) regex(?t, '(.*) (.*)', ?f, ?l) -> (?x eg:r ?f) (?x eg:s ?l)]",
                "[(?x eg:p ?y) isBNode(?y) notBNode(?x) notLiteral(?y) notFunctor(?y) -> (?x eg:r ?y)]",
                "[(?x eg:v ?v) isLiteral(?v) isDType(?v, xsd:decimal) notDType(?v, xsd:byte) -> (?x eg:r ?v)]",
                "[(?x eg:p ?y) bound(?y) unbound(?z) sum(1, 1, ?z) -> (?x eg:r ?z)] [(?x eg:p ?y) bound(?z) -> (?x eg:s 1)]",
                "[-> (eg:n eg:r 0)] [(eg:n eg:r ?n) lessThan(?n, 50) addOne(?n, ?m) -> (eg:n eg:r ?m)]",
                "[lessThan(1, 2) -> (eg:a eg:r 1)] [lessThan(2, 1) -> (eg:a eg:r 2)]"
            })
    void givesJenasAnswers(String text) {
        List<Rule> rules = Rule.parseRules(text);
        Graph data = graph(DATA);
        assertThat(ForwardRules.reasoner(rules).bind(data).find().toList())
                .hasSizeGreaterThan(data.size())
                .containsExactlyInAnyOrderElementsOf(stock(rules, data));
    }

    @Test
    void aLiteralInAPatternMatchesByValueAsInADefaultModel() {
        List<Rule> rules = Rule.parseRules("[(?x eg:v 7) -> (?x eg:r 1)] [(?x eg:t 'x') -> (?x eg:s 2)]");
        Graph data = ModelFactory.createDefaultModel().getGraph();
        graph(":a :v 07 . :b :v 7e0 ; :t 'x'^^xsd:token . :c :t 'x' .").find().forEach(data::add);
        assertThat(ForwardRules.reasoner(rules).bind(data).find().toList())
                .hasSize(6)
                .containsExactlyInAnyOrderElementsOf(stock(rules, data));
    }

    @Test
    void randomRulesGiveJenasAnswersAlsoAfterUpdates() {
        int concluded = 0;
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            String text = rule(random) + rule(random) + rule(random);
            List<Rule> rules = Rule.parseRules(text);
            Graph data = graph(triples(random, 14));
            InfGraph ours = ForwardRules.reasoner(rules).bind(data);
            for (int step = 0; step < 3; step++) {
                assertThat(ours.find().toList())
                        .as("seed %d, step %d: %s", seed, step, text)
                        .containsExactlyInAnyOrderElementsOf(stock(rules, data));
                concluded += ours.size() - data.size();
                graph(triples(random, 8)).find().forEach(ours::delete);
                graph(triples(random, 3)).find().forEach(data::add);
            }
        }
        assertThat(concluded).isGreaterThan(500);
    }

    private static String triples(Random random, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(pick(random, ":a ", ":b ", ":c "))
                    .append(pick(random, ":p ", ":q ", ":r "))
                    .append(pick(random, ":a", ":b", ":c", "'1'^^xsd:int", "'2'^^xsd:int", "'s'"))
                    .append(" . ");
        }
        return text.toString();
    }

    private static String rule(Random random) {
        List<String> bound = new ArrayList<>(List.of("?x", "?y"));
        StringBuilder text = new StringBuilder("[(?x " + predicate(random) + " ?y) ");
        if (random.nextBoolean()) {
            String object = pick(random, "?z", "?z", "?x", "eg:a", "1");
            text.append(
                    "(%s %s %s) ".formatted(pick(random, "?x", "?y"), pick(random, predicate(random), "?p"), object));
            bound.add(object);
        }
        String[] terms = bound.toArray(String[]::new);
        switch (random.nextInt(5)) {
            case 0 -> text.append("notEqual(%s, %s) ".formatted(pick(random, terms), pick(random, terms)));
            case 1 -> text.append(pick(random, "isLiteral(?y) ", "notLiteral(?y) "));
            case 2 -> {
                text.append("lessThan(?y, 5) sum(?y, 1, ?n) ");
                bound.add("?n");
            }
            default -> {}
        }
        terms = bound.toArray(String[]::new);
        return text + "-> (%s %s %s)]".formatted(pick(random, terms), predicate(random), pick(random, terms));
    }

    private static String predicate(Random random) {
        return pick(random, "eg:p", "eg:q", "eg:r");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [r: (?x eg:p ?y) <- (?y eg:p ?x)] | rule r is or holds a backward rule
            [r: (?x eg:p ?y) -> [(?x eg:q ?z) <- (?y eg:q ?z)]] | rule r is or holds a backward rule
            [r: (?x eg:p ?y) noValue(?y, eg:p) -> (?x eg:q ?y)] | rule r calls noValue
            [r: now(?t) -> (eg:a eg:q ?t)] | rule r calls now
            [(?x eg:p ?y) mine(?y) -> (?x eg:q ?y)] | <Jena rule 1> calls mine
            [r: (?x eg:p ?y) -> remove(0)] | rule r has the action remove
            [r: (?x eg:p ?y) -> (?x eg:q pair(?x, ?y))] | rule r has the functor pair
            [r: (?x eg:p ?y) -> (?x eg:q ?z)] | nothing binds ?z
            [r: (?x eg:p ?y) lessThan(?z, 3) sum(?y, 1, ?z) -> (?x eg:q ?z)] | used in lessThan
            [r: (?x eg:p ?y) sum(?y, ?z) -> (?x eg:q ?z)] | calls sum with 2
            """)
    void refusesTheRestByName(String text, String message) {
        assertThatThrownBy(() -> ForwardRules.reasoner(Rule.parseRules(text)))
                .isInstanceOfSatisfying(
                        RifException.class, e -> assertThat(e.diagnostics()).hasSize(1))
                .hasMessageContaining(message);
    }

    @Test
    void findsTheAncestorsOfRoyal92() {
        List<Rule> rules = Rule.parseRules("""
                [(?f g:child ?c) (?f g:husband ?p) -> (?c g:ancestor ?p)]
                [(?f g:child ?c) (?f g:wife ?p) -> (?c g:ancestor ?p)]
                [(?a g:ancestor ?b) (?b g:ancestor ?c) -> (?a g:ancestor ?c)]
                """.replaceAll("g:(\\w+)", "<http://example.org/genealogy#$1>"));
        Graph data = RDFParser.source(Shared.path("data/royal92/royal92.ttl")).toGraph();
        assertThat(ForwardRules.reasoner(rules).bind(data).getDeductionsGraph().size())
                .isEqualTo(346_429);
    }

    @Test
    void aDerivationNamesTheRule() {
        List<Rule> rules = Rule.parseRules("[next: (?x eg:v ?v) sum(?v, 1, ?w) -> (?x eg:r ?w)]");
        InfGraph graph = ForwardRules.reasoner(rules).bind(graph(":a :v 01 ."));
        Triple conclusion = graph.getDeductionsGraph().find().next();
        StringWriter trace = new StringWriter();
        graph.getDerivation(conclusion).next().printTrace(new PrintWriter(trace, true), true);
        assertThat(trace.toString()).contains("rule next", "?v = 01");
    }

    @Test
    void aBuiltinThatThrowsIsReportedForEachRule() {
        List<Rule> rules = Rule.parseRules("""
                [share: (?x eg:v ?v) quotient(6, ?v, ?q) -> (?x eg:q ?q)]
                [name: (?x eg:v ?v) regex(?x, 'a') -> (?x eg:r ?v)]
                """);
        InfModel model = ModelFactory.createInfModel(
                ForwardRules.reasoner(rules), ModelFactory.createModelForGraph(graph(":a :v 0, 3 .")));
        assertThat(model.getDeductionsModel().size()).isOne();
        assertThat(Rif.warnings(model).toString())
                .contains("rule share", "quotient failed", "rule name", "regex failed");
    }
}
