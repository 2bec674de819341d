package org.rifjena.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.Translated;

/** Random rules and changes, against an evaluation that carries each spelling through each derivation. */
class RandomSpellingsTest {
    private static final List<String> SPELLINGS = List.of("1", "01", "1.0", "1.00", "2", "2.0", "0.5", "0.50", "1.5");
    private static final int SUBJECTS = 3;
    private static final int PROPERTIES = 6;

    /** From the data to atoms, and from the last of those back to triples. */
    private static final String BRIDGES = """
            Forall ?x ?v (ex:p0(?x ?v) :- ?x[ex:p0 -> ?v])
            Forall ?x ?v (ex:p1(?x ?v) :- ?x[ex:p1 -> ?v])
            Forall ?x ?v (ex:p2(?x ?v) :- ?x[ex:p2 -> ?v])
            Forall ?x ?v (?x[ex:out -> ?v] :- ex:p5(?x ?v))""";

    private enum Shape {
        COPY("?x[A -> ?v]"),
        JOIN("And(?x[A -> ?v] ?y[B -> ?v])"),
        UNLESS("And(?x[A -> ?v] Naf ?x[B -> ?v])"),
        ADD("And(?x[A -> ?a] ?x[B -> ?b] ?v = External(func:numeric-add(?a ?b)))"),
        EITHER(
                "And(?x[A -> ?a] External(pred:numeric-less-than(?a 99)) Or(?v = ?a  ?v = External(func:numeric-multiply(?a 2))))"),
        SCALED_SUM("And(?x[A -> ?a] ?v = Sum{?n [?a] | And(?y[B -> ?b] ?n = External(func:numeric-multiply(?a ?b)))})"),
        MAX("?v = Max{?a [?x] | ?x[A -> ?a]}");

        private final String condition;

        Shape(String condition) {
            this.condition = condition;
        }
    }

    /** A number with a point is a decimal. */
    private record Fact(int subject, int property, String spelling) {
        BigDecimal value() {
            return new BigDecimal(spelling).stripTrailingZeros();
        }

        boolean isDecimal() {
            return spelling.contains(".");
        }

        Fact canonical() {
            return new Fact(subject, property, value().toPlainString());
        }

        Triple triple() {
            return Triple.create(
                    iri("s" + subject),
                    iri("p" + property),
                    NodeFactory.createLiteralDT(
                            spelling, isDecimal() ? XSDDatatype.XSDdecimal : XSDDatatype.XSDinteger));
        }
    }

    private static Node iri(String name) {
        return NodeFactory.createURI(Scenario.EX + name);
    }

    private record Rule(Shape shape, int head, int first, int second) {
        String text() {
            String condition = shape.condition.replace("[A", "[ex:p" + first).replace("[B", "[ex:p" + second);
            return "Forall ?x ?y ?v ?a ?b (?x[ex:p" + head + " -> ?v] :- " + condition + ")";
        }

        Stream<Fact> apply(Set<Fact> facts) {
            List<Fact> as =
                    facts.stream().filter(fact -> fact.property == first).toList();
            List<Fact> bs =
                    facts.stream().filter(fact -> fact.property == second).toList();
            return as.stream().flatMap(a -> spellings(a, as, bs).map(spelling -> new Fact(a.subject, head, spelling)));
        }

        private Stream<String> spellings(Fact a, List<Fact> as, List<Fact> bs) {
            Stream<Fact> own = bs.stream().filter(b -> b.subject == a.subject);
            return switch (shape) {
                case COPY -> Stream.of(a.spelling);
                case JOIN ->
                    bs.stream()
                            .filter(b -> b.value().equals(a.value()))
                            .flatMap(b -> Stream.of(a.spelling, b.spelling));
                case UNLESS -> own.anyMatch(b -> b.value().equals(a.value())) ? Stream.empty() : Stream.of(a.spelling);
                case ADD -> own.map(b -> computed(a.value().add(b.value()), a.isDecimal() || b.isDecimal()));
                case EITHER ->
                    a.value().doubleValue() < 99
                            ? Stream.of(a.spelling, computed(a.value().add(a.value()), a.isDecimal()))
                            : Stream.empty();
                case SCALED_SUM ->
                    Stream.of(computed(
                            bs.stream()
                                    .map(Fact::canonical)
                                    .distinct()
                                    .map(Fact::value)
                                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                                    .multiply(a.value()),
                            !bs.isEmpty() && (a.isDecimal() || bs.stream().anyMatch(Fact::isDecimal))));
                case MAX ->
                    as.stream()
                                    .anyMatch(b ->
                                            b.subject == a.subject && b.value().compareTo(a.value()) > 0)
                            ? Stream.empty()
                            : Stream.of(a.spelling);
            };
        }

        private static String computed(BigDecimal value, boolean isDecimal) {
            String text = value.stripTrailingZeros().toPlainString();
            return isDecimal && !text.contains(".") ? text + ".0" : text;
        }
    }

    @ParameterizedTest
    @CsvSource({"indexed, 60", "jena, 10"})
    void eachConclusionHasTheFirstOfTheSpellingsThatItsDerivationsGive(String engine, int programs) {
        for (int seed = 0; seed < programs; seed++) {
            Random random = new Random(seed);
            List<Rule> rules = rules(random, Shape.values());
            String text = rules.stream().map(Rule::text).collect(Collectors.joining("\n"));
            InfGraph graph = Scenario.rules(text)
                    .on(engine)
                    .ruleSet()
                    .reasoner()
                    .bind(GraphMemFactory.createDefaultGraphSameTerm());
            List<Fact> data = new ArrayList<>();
            for (int step = 0; step < 12; step++) {
                change(data, graph, random);
                assertThat(graph.getDeductionsGraph().find().toList())
                        .as("seed %d: %s over %s", seed, text, data)
                        .containsExactlyInAnyOrderElementsOf(expected(rules, data));
            }
        }
    }

    /** The same rules over atoms, but for those that compute. A query then sees every spelling of every derivation. */
    @ParameterizedTest
    @CsvSource({"indexed, 60", "jena, 10"})
    void aRuleThatMatchesByTermSeesThemAllThroughAtoms(String engine, int programs) {
        for (int seed = 0; seed < programs; seed++) {
            Random random = new Random(seed);
            List<Rule> rules = rules(random, Shape.COPY, Shape.JOIN, Shape.UNLESS, Shape.MAX);
            String text = Stream.concat(
                            rules.stream()
                                    .map(rule -> rule.text().replaceAll("(\\?.)\\[(ex:p.) -> (\\?.)]", "$2($1 $3)")),
                            Stream.of(BRIDGES))
                    .collect(Collectors.joining("\n"));
            InfGraph graph = Translated.rules(
                            "Document(Prefix(ex <" + Scenario.EX + ">) Group(" + text + "))",
                            "CONSTRUCT { ?x :seen ?v } WHERE { ?x :out ?v }")
                    .builder()
                    .engine(engine)
                    .build()
                    .reasoner()
                    .bind(GraphMemFactory.createDefaultGraphSameTerm());
            List<Fact> data = new ArrayList<>();
            for (int step = 0; step < 20; step++) {
                change(data, graph, random);
                assertThat(graph.find(Node.ANY, iri("seen"), Node.ANY).toList())
                        .as("seed %d: %s over %s", seed, text, data)
                        .containsExactlyInAnyOrderElementsOf(closure(rules, data).stream()
                                .filter(fact -> fact.property == PROPERTIES - 1)
                                .map(Fact::triple)
                                .map(last -> Triple.create(last.getSubject(), iri("seen"), last.getObject()))
                                .toList());
            }
        }
    }

    /** Each property is concluded from those before it. */
    private static List<Rule> rules(Random random, Shape... shapes) {
        List<Rule> rules = new ArrayList<>();
        for (int head = 2; head < PROPERTIES; head++) {
            for (int count = 1 + random.nextInt(2); count > 0; count--) {
                Shape shape = shapes[random.nextInt(shapes.length)];
                rules.add(new Rule(shape, head, random.nextInt(head), random.nextInt(head)));
            }
        }
        return rules;
    }

    private static void change(List<Fact> data, Graph graph, Random random) {
        if (data.size() > 2 && random.nextInt(3) == 0) {
            graph.delete(data.remove(random.nextInt(data.size())).triple());
            return;
        }
        Fact fact =
                new Fact(random.nextInt(SUBJECTS), random.nextInt(3), SPELLINGS.get(random.nextInt(SPELLINGS.size())));
        if (!data.contains(fact)) {
            data.add(fact);
            graph.add(fact.triple());
        }
    }

    private static Set<Fact> closure(List<Rule> rules, List<Fact> data) {
        Set<Fact> facts = new HashSet<>(data);
        rules.forEach(rule -> facts.addAll(rule.apply(facts).toList()));
        return facts;
    }

    private static List<Triple> expected(List<Rule> rules, List<Fact> data) {
        Set<Fact> facts = closure(rules, data);
        Comparator<Fact> order = Comparator.comparing((Fact fact) -> fact.equals(fact.canonical()))
                .thenComparing(Fact::spelling);
        Map<Fact, Fact> shown = new HashMap<>();
        facts.forEach(fact -> shown.merge(fact.canonical(), fact, (a, b) -> order.compare(a, b) <= 0 ? a : b));
        data.forEach(fact -> shown.remove(fact.canonical()));
        return shown.values().stream().map(Fact::triple).toList();
    }
}
