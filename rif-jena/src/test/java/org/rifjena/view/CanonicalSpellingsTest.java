package org.rifjena.view;

import static org.rifjena.testing.Translated.graph;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.Translated;

/** A rule that matches by term sees each spelling that a RIF rule copies, the canonical one too, and no other. */
class CanonicalSpellingsTest {
    private static final String SEEN = "CONSTRUCT { ?x :seen ?v } WHERE { ?x :out ?v }";
    private static final String COPY = "ex:t(?x ?v) :- ?x[ex:p -> ?v]; ex:t(?x ?v) :- ?x[ex:q -> ?v]; ";
    private static final String OUT = "?x[ex:out -> ?v] :- ";
    private static final String THROUGH = COPY + OUT + "ex:t(?x ?v)";

    /** Each takes the values of {@code p} and {@code q} to {@code out}. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                THROUGH,
                COPY + "ex:u(?v 2 ?x ?v) :- ex:t(?x ?v);" + OUT + "ex:u(?w ?y ?x ?v)",
                COPY + "ex:u(of -> ?x is -> ?v) :- ex:t(?x ?v);" + OUT + "ex:u(is -> ?v of -> ?x)",
                COPY + "ex:u(?x ?v) :- ex:t(?x ?v); ex:t(?x ?v) :- ex:u(?x ?v);" + OUT + "ex:u(?x ?v)",
                COPY + "ex:t(?x ?v) :- ?x[ex:out -> ?v];" + OUT + "ex:t(?x ?v)",
                COPY + OUT + "And(?y(?x ?v) ?y = ex:t)",
                COPY + OUT + "And(ex:t(?x ?v) Naf ex:u(?x ?v))",
                COPY + "ex:u(?x List(?v)) :- ex:t(?x ?v);" + OUT + "ex:u(?x List(?v))",
                "ex:t(?x List(?v 07)) :- ?x[ex:p -> ?v]; ex:u(?x List(?v 07)) :- ?x[ex:q -> ?v];"
                        + "ex:w(?x ?v) :- ex:t(?x ?v); ex:w(?x ?v) :- ex:u(?x ?v);" + OUT + "ex:w(?x List(?v ?w))",
                "ex:t(?x List(?v 07)) :- ?x[ex:p -> ?v]; ex:t(?x List(?v 07)) :- ?x[ex:q -> ?v];" + OUT
                        + "ex:t(?x List(?v ?w))",
                COPY + "ex:u(ex:f(?x ?v)) :- ex:t(?x ?v);" + OUT + "ex:u(ex:f(?x ?v))",
                COPY + "ex:same(?v ?v) :- External(pred:numeric-less-than(?v 9));" + OUT
                        + "And(ex:t(?x ?w) ex:same(?w ?v))",
                COPY + "ex:small(?v) :- External(pred:numeric-less-than(?v 9));" + OUT
                        + "And(ex:t(?x ?v) ex:small(?v))",
                COPY + OUT + "And(ex:t(?x ?v) 0 = Count{?y [?v] | ?y[ex:none -> ?v]})",
                COPY + OUT + "?v = Max{?w [?x] | ex:t(?x ?w)}",
                "ex:t(?x ?y ?v) :- And(?x[?y -> ?v] Or(?y = ex:p ?y = ex:q));" + OUT + "ex:t(?x ?y ?v)",
                "ex:t(?x 7 ?v) :- ?x[ex:p -> ?v]; ex:t(?x 8 ?v) :- ?x[ex:q -> ?v];" + OUT
                        + "?v = Min{?w [?x] | ex:t(?x ?y ?w)}"
            })
    void eachSpellingComesThrough(String rules) {
        String data = ":a :p 1 ; :q 01 . :b :p 2, 02, 2.0 . :c :p 03 ; :q 003 . :d :p 4 . :e :q 01 . :f :p 1 .";
        sees(
                ":a :seen 1, 01 . :b :seen 2, 02, 2.0 . :c :seen 03, 003 . :d :seen 4 . :e :seen 01 . :f :seen 1 .",
                data,
                rules,
                SEEN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ex:t(ex:a 1); ex:t(ex:a 01)                                      |              | 1, 01
            ex:t(ex:a 1)                                                     | :a :p 01 .   | 1, 01
            ex:t(ex:a 01)                                                    | :a :p 1 .    | 1, 01
            ex:t(ex:a 01)                                                    | :a :p 001 .  | 01, 001
            ex:t(?x External(func:numeric-add(?v 1))) :- ?x[ex:n -> ?v]      | :a :p 01 ; :n 0 .   | 1, 01
            ex:t(?x External(func:numeric-add(?v 1))) :- ?x[ex:n -> ?v]      | :a :p 01 ; :n 0.0 . | 1.0, 01
            ex:t(?x ?v) :- And(ex:u(?x ?v) ex:w(?v)); ex:u(ex:a 01); ex:w(1) |              | 1, 01
            """)
    void writtenAndComputedValuesCount(String rules, String data, String seen) {
        sees(":a :seen " + seen + " .", data == null ? "" : data, THROUGH + ";" + rules, SEEN);
    }

    @Test
    void anAtomMayBeWide() {
        String atom = IntStream.range(0, 40).mapToObj(i -> "?v").collect(Collectors.joining(" ", "ex:u(?x ", ")"));
        sees(":a :seen 1, 01 .", ":a :p 1 ; :q 01 .", COPY + atom + ":- ex:t(?x ?v);" + OUT + atom, SEEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CONSTRUCT { ?x :seen ?v } WHERE { ?x :r ?v FILTER NOT EXISTS { ?x :out ?v } }",
                "@prefix ex: <http://example.org/>.\n[(?x ex:r ?v) noValue(?x ex:out ?v) -> (?x ex:seen ?v)]"
            })
    void aNegationSeesThem(String negation) {
        sees(
                ":a :seen 001 . :b :seen 1 .",
                ":a :p 1 ; :q 01 ; :r 1, 01, 001 . :b :q 01 ; :r 1, 01 .",
                THROUGH,
                negation);
    }

    @Test
    void aRuleThatMatchesByTermMayFeedTheAtom() {
        String next = SEEN + " CONSTRUCT { ?y :p ?v } WHERE { ?x :out ?v ; :next ?y }";
        String data = ":a :p 1 ; :q 01 ; :next :b . :b :next :a .";
        sees("indexed", ":a :seen 1, 01 . :b :seen 1, 01 .", data, THROUGH, next);
    }

    /** Jena's engine would refuse a cycle through negation. */
    private static void sees(String expected, String data, String rules, String byTerm) {
        sees("indexed", expected, data, rules, byTerm);
        sees("jena", expected, data, rules, byTerm);
    }

    private static void sees(String engine, String expected, String data, String rules, String byTerm) {
        String document = "Document(Prefix(ex <" + Scenario.EX + ">)"
                + " Prefix(func <http://www.w3.org/2007/rif-builtin-function#>)"
                + " Prefix(pred <http://www.w3.org/2007/rif-builtin-predicate#>) Group("
                + rules.replaceAll("[^;]*:-[^;]*", "Forall ?x ?y ?v ?w ($0)").replace(';', '\n') + "))";
        Graph seen = GraphMemFactory.createDefaultGraphSameTerm();
        Translated.model(
                        Translated.rules(byTerm, document)
                                .builder()
                                .engine(engine)
                                .build(),
                        graph(data))
                .getGraph()
                .find(Node.ANY, NodeFactory.createURI(Scenario.EX + "seen"), Node.ANY)
                .forEach(seen::add);
        Translated.assertSame(seen, graph(expected), engine);
    }
}
