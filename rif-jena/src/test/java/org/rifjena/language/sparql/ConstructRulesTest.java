package org.rifjena.language.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Translated.rules;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.spi.Internals;
import org.rifjena.testing.Translated;

class ConstructRulesTest {
    private static final String DATA = """
            :a :p :b, :c ; :n 1, 01, 1.50 ; :s "x", "X"@en-GB ; a :C .
            :b :p :c ; :q :a ; :n 1.0, 2 ; :s "y" .
            :c :p :d ; :n "3"^^xsd:int, 1 ; :q "text" ; a :D .
            :d :p :b ; :l (1 2 2) ; :n "many" .
            :e :says <<( :a :p 01 )>> . :D rdfs:subClassOf :C .""";

    /** ARQ's answer is the expected one. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "?x :n ?y",
                "?x :n ?v . ?y :n ?v",
                "?x :n 01 BIND(1.0 AS ?y)",
                "?x :n 1 . ?x :s ?y",
                "?x :s 'X'@en-GB ; :n ?y",
                "?y :q ?x",
                "?x ?y :c",
                "?x ?p ?y FILTER(?p != :l && ?p != rdf:first && ?p != rdf:rest)",
                "?x :n ?v BIND(STR(?v) AS ?y)",
                "?x :q ?v BIND(STR('1.'^^xsd:decimal) AS ?y)",
                "?x :s ?v BIND(REPLACE(?v, 'x*', '-', 'i') AS ?y)",
                "?x :s ?y FILTER(REGEX(?y, '.', 'q') || REGEX(?y, '^x $', 'ix') || REGEX(?y, 'y', ?y))",
                "?x :n ?v BIND(?v * 2 AS ?y)",
                "?x :n ?y FILTER(?y = 1)",
                "?x :n ?y FILTER(sameTerm(?y, 1))",
                "?x :n ?v BIND(DATATYPE(?v) AS ?y)",
                "?x :n ?v BIND(xsd:double(?v) - -1 AS ?y)",
                "?x :s ?v BIND(IRI(CONCAT('urn:x:', ?v)) AS ?y)",
                "?x :s ?v BIND(REPLACE(?v, '\\\\w', '\"$0\\n') AS ?y)",
                "?x :n ?y FILTER(?y IN (1, 2) || ?y NOT IN (3))",
                "?x :p+ ?y",
                "?x :p* ?y FILTER(isIRI(?x))",
                "?x a/rdfs:subClassOf* ?y",
                ":a (:p|^:q)* ?y BIND(:a AS ?x)",
                "?x :p+ :b BIND(1 AS ?y)",
                "?x :p/:p? ?y",
                "?x !(:p|:n|:l|rdf:first|rdf:rest|^:q) ?y FILTER(isIRI(?x) && !isBlank(?y))",
                "?x :l/rdf:rest*/rdf:first ?y",
                "?x (:p/:q*)+ ?y",
                "?x :p+ ?x BIND(0 AS ?y)",
                "{ ?x :p ?y } UNION { ?x :q ?z } UNION { ?y :s ?x }",
                "?x :p ?z OPTIONAL { ?z :q ?y }",
                "?x :p ?z OPTIONAL { ?z :q ?y } OPTIONAL { ?z :s ?y }",
                "?x :p ?z OPTIONAL { ?z :n ?w OPTIONAL { ?z :s ?v } FILTER(?w > 1) } BIND(COALESCE(?v, ?w, 'none') AS ?y)",
                "?x :p ?y { ?y :p ?z OPTIONAL { ?z :q ?x } }",
                "?x :p ?y { FILTER(bound(?x)) }",
                "?x :p ?y MINUS { ?y :q ?z }",
                "?x :p ?y MINUS { ?w :q ?z }",
                "?x :p ?y OPTIONAL { ?y :q ?z } MINUS { ?z a :C }",
                "?x :n ?y FILTER NOT EXISTS { ?x :n ?z FILTER(?z > ?y) }",
                "?x :p ?y FILTER(EXISTS { ?y :s ?s } || ?y = :d)",
                "?x :p ?z BIND(IF(EXISTS { ?z a ?t }, 'typed', 'plain') AS ?y)",
                "?x :p ?y OPTIONAL { ?y :q ?z } FILTER EXISTS { ?z :s 'x' }",
                "VALUES (?x ?y) { (:a UNDEF) (UNDEF :c) (:z 01) } ?x :p ?y",
                "VALUES ?y { 01 1.0 } ?x :n ?y",
                "?x :p ?y { SELECT ?x { ?x :n ?y } }",
                "{ SELECT ?x (COUNT(*) AS ?y) { ?x :n ?v } GROUP BY ?x }",
                "{ SELECT ?x (SUM(?v) AS ?y) { ?x :n ?v } GROUP BY ?x }",
                "{ SELECT ?x (AVG(?v) AS ?y) { ?x :p/:n ?v } GROUP BY ?x }",
                "{ SELECT ?x (MAX(?v) AS ?y) { ?x :n ?v } GROUP BY ?x HAVING(COUNT(?v) < 3) }",
                "{ SELECT ?x (SUM(DISTINCT ?v) + SUM(?v) AS ?y) { ?x :l/rdf:rest*/rdf:first ?v } GROUP BY ?x }",
                "{ SELECT ?x (COUNT(?v) AS ?y) { ?x :p ?z OPTIONAL { ?z :s ?v } } GROUP BY ?x }",
                "{ SELECT ?x (COUNT(*) AS ?y) { { ?x :p ?z } UNION { ?x :p ?z } { SELECT ?x { ?x :n ?v } } } GROUP BY ?x }",
                "{ SELECT ?x (COUNT(DISTINCT *) AS ?y) { ?x :p/:p|:p ?z } GROUP BY ?x }",
                "{ SELECT ?x (GROUP_CONCAT(DISTINCT ?v; SEPARATOR='|') AS ?y) { ?x :s ?v FILTER(lang(?v) = '') } GROUP BY ?x }",
                "{ SELECT ?x (COUNT(*) AS ?y) { ?s :n ?v } GROUP BY (DATATYPE(?v) AS ?x) }",
                "BIND(:all AS ?x) { SELECT (COUNT(*) + SUM(?v) AS ?y) { ?s :none ?v } }",
                "?e :says <<( ?x :p ?y )>>",
                "?x :says ?y",
                "?x :q ?z BIND(<<( ?x :r ?z )>> AS ?y)"
            })
    void aPatternHasTheSolutionsThatArqFinds(String pattern) {
        String query = "CONSTRUCT { ?x :out ?y . ?x :found true } WHERE { " + pattern + " }";
        Graph data = Translated.graph(DATA);
        Graph found =
                Translated.conclusions(Translated.model(rules(query).builder().build(), data));
        Translated.assertSame(found, Fixpoints.ofArq(List.of(query), data), pattern);
        assertThat(found.isEmpty()).isEqualTo(pattern.contains("bound(?x)"));
    }

    @Test
    void severalQueriesShareTheirPrefixesAndRunToAFixpoint() {
        rules("""
                PREFIX f: <urn:f:> # one
                CONSTRUCT { ?x f:above ?y } WHERE { ?x :on ?y } ;
                construct { ?x f:above ?z } { ?x f:above ?y . ?y f:above ?z }
                CONSTRUCT WHERE { ?x :on ?y }""")
                .over(":a :on :b . :b :on :c .")
                .derives(":a <urn:f:above> :b, :c . :b <urn:f:above> :c .")
                .warns();
    }

    @ParameterizedTest
    @ValueSource(strings = {"?s :is :first . ?s :next* ?n", "?s :is :last . ?n :next+ ?s", ":n0 :next+ ?n"})
    void aPathIsFollowedOnlyFromItsStart(String pattern) {
        int length = 1000;
        String chain = IntStream.range(0, length)
                .mapToObj(i -> ":n" + i + " :next :n" + (i + 1) + " .")
                .collect(Collectors.joining());
        RuleSet rules = rules("CONSTRUCT { ?n a :Met } WHERE { " + pattern + " }")
                .builder()
                .maxFacts(20 * length)
                .build();
        Graph met = Translated.conclusions(
                Translated.model(rules, Translated.graph(chain + ":n0 :is :first . :n1000 :is :last .")));
        assertThat(met.size()).isEqualTo(pattern.contains("*") ? length + 1 : length);
    }

    @Test
    void aBlankNodeIsNewForEachSolution() {
        rules("CONSTRUCT { ?x :has [ a :Part ] } WHERE { ?x :p [] }")
                .over(":a :p 1, 01 . :b :p :c .")
                .derives(":a :has [ a :Part ], [ a :Part ] . :b :has [ a :Part ] .");
        rules(
                        "CONSTRUCT { ?b :of ?x . ?c :too ?x } WHERE { ?x :p ?y BIND(BNODE('k') AS ?b) BIND(BNODE('k') AS ?c) FILTER(isBlank(?b)) }")
                .over(":a :p 1 . :b :p 1 .")
                .derives("[] :of :a ; :too :a . [] :of :b ; :too :b .");
    }

    @Test
    void aUuidIsOneForEachSolution() {
        Translated rules = rules("CONSTRUCT { ?x :id ?id } WHERE { ?x a :C BIND(UUID() AS ?id) }")
                .over(":a a :C . :b a :C .");
        Graph first =
                Translated.conclusions(rules.warns(LanguageCode.FIXED_VALUE).model());
        assertThat(first.stream().map(triple -> triple.getObject().getURI()))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(iri -> iri.matches("urn:uuid:[0-9a-f-]{36}"));
        Translated.assertSame(Translated.conclusions(rules.model()), first, "a second run");
    }

    @Test
    void whatMayLoseAnswersOrNeverEndHasAWarning() {
        rules("CONSTRUCT { ?x :q ?typo } WHERE { ?x :p ?y }").warns(LanguageCode.NEVER_BOUND);
        rules("CONSTRUCT { ?x :parent [ a :Person ] } WHERE { ?x a :Person }").warns(LanguageCode.NEW_NODES_IN_CYCLE);
        rules("CONSTRUCT { ?x a :Past } WHERE { ?x :at ?t FILTER(YEAR(?t) < YEAR(NOW())) }")
                .over(":a :at '2001-01-01T00:00:00Z'^^xsd:dateTime . :b :at '9001-01-01T00:00:00Z'^^xsd:dateTime .")
                .derives(":a a :Past .")
                .warns(LanguageCode.FIXED_VALUE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SERVICE <urn:x:y> { ?x :p ?y } | SERVICE",
                "GRAPH ?g { ?x :p ?y } | GRAPH",
                "{ SELECT * { ?x :p ?y } LIMIT 1 } | LIMIT",
                "?x :p ?z BIND(RAND() AS ?y) | RAND",
                "?x :p ?z BIND(:f(?z) AS ?y) | no such function",
                "?x :p ?z BIND(<java:java.lang.String>(?z) AS ?y) | Java class",
                "?x <http://jena.apache.org/ARQ/list#member> ?y | property function"
            })
    void whatCannotRunIsNamedOrSkipped(String pattern, String words) {
        Translated rules =
                rules("CONSTRUCT { ?x :r ?y } WHERE { ?x :p+ ?y }\nCONSTRUCT { ?x :q ?y } WHERE { " + pattern + " }");
        rules.failsWith(LanguageCode.UNSUPPORTED_RULE, ":2:1", words);
        InfModel model =
                Translated.model(rules.builder().skipUnsupported(true).build(), Translated.graph(":a :p :b ."));
        Translated.assertSame(Translated.conclusions(model), Translated.graph(":a :r :b ."), pattern);
        assertThat(Rif.warnings(model)).extracting(Diagnostic::code).containsExactly(LanguageCode.RULE_SKIPPED);
    }

    @Test
    void aFaultOfSyntaxHasItsPlace() {
        rules("CONSTRUCT { ?x :q ?y }\nWHERE { ?x :p ?y ] }")
                .failsWith(LanguageCode.MALFORMED_RULES, ":2:18", "] is not expected");
        rules("CONSTRUCT { ?x :q ?y }\nWHERE { ?x no:p ?y }").failsWith(LanguageCode.MALFORMED_RULES, ":2:12", "no:p");
        rules("CONSTRUCT { ?x :q ?y }\nWHER { ?x :p ?y }").failsWith(LanguageCode.MALFORMED_RULES, ":2:");
        rules("SELECT * { ?x :p ?y }").failsWith(LanguageCode.MALFORMED_RULES, "CONSTRUCT must come");
    }

    @Test
    void anExpressionInRifIsHeldToTheSameLimits() {
        InfModel model = rules("""
                Document(Dialect(FLD) Group(<urn:x:a>[<urn:x:p> ->
                  External(<urn:rif-jena:evaluate>("<java:java.lang.String>()"))]))""").model();
        org.assertj.core.api.Assertions.assertThatThrownBy(model::prepare)
                .isInstanceOf(RifException.class)
                .hasMessageContaining("Java class");
    }

    @Test
    void aProofShowsTheRuleAsItWasWritten() {
        String rule = "CONSTRUCT { ?x :q ?y }\nWHERE { ?x :p+ ?y FILTER(?y > 1) }";
        InfModel model = rules("\n" + rule).over(":a :p :b . :b :p 02 .").model();
        String proof = Rif.explain(
                        model,
                        model.listStatements(
                                        model.getResource("http://example.org/a"),
                                        model.getProperty("http://example.org/q"),
                                        (String) null)
                                .next())
                .toString();
        assertThat(proof)
                .contains("<string 1>:2:1", "CONSTRUCT { ?x :q ?y }", "WHERE { ?x :p+ ?y FILTER(?y > 1) }")
                .doesNotContain("aux:");
    }

    @Test
    void aStringIsNotAToken() {
        rules("CONSTRUCT { ?x a :Plain } WHERE { ?x :s 'a' } CONSTRUCT { ?x :t 'a' } WHERE { ?x :s [] }")
                .over(":a :s 'a' . :b :s 'a'^^xsd:token ; :t 'a'^^xsd:token .")
                .derives(":a a :Plain ; :t 'a' . :b :t 'a' .");
    }

    @Test
    void aTermIsConcludedBesideItsValueAfterAPath() {
        rules("CONSTRUCT { ?x :n 01 } WHERE { ?x :p/:p* ?y FILTER NOT EXISTS { ?y :p [] } }")
                .over(":a :p :b ; :n 1 .")
                .derives(":a :n 01 .");
    }

    @Test
    void eachRuleThatReachesATripleGivesItsSpelling() {
        rules("CONSTRUCT { ?x :seen ?v } WHERE { ?x :r ?v }", """
                        Document(Prefix(ex <http://example.org/>) Group(
                          Forall ?x ?v (?x[ex:r -> External(func:numeric-add(?v 0))] :- ?x[ex:p -> ?v])
                          Forall ?x ?v (?x[ex:r -> ?v] :- ?x[ex:q -> ?v])))""")
                .over(":a :p 1 ; :q 01 .")
                .derives(":a :r 01 ; :seen 1, 01 .");
    }

    @Test
    void aLiteralIsSeenThoughAnotherRuleHasItAsASubject() {
        rules("CONSTRUCT { ?x :seen ?v } WHERE { ?x :copied|:turned ?v }", """
                        Document(Prefix(ex <http://example.org/>) Group(
                          Forall ?x ?v (?v[ex:of -> ?x] :- ?x[ex:p -> ?v])
                          Forall ?x ?v (?x[ex:copied -> ?v] :- And(?x[ex:p -> ?v] ?v[ex:of -> ?x]))
                          Forall ?x ?v (?x[ex:turned -> ?v] :- And(?v[ex:of -> ?x] ?x # ex:C))))""")
                .over(":a :p 01 . :b :p 'text' ; a :C .")
                .derives(":a :copied 01 ; :seen 01 . :b :copied 'text' ; :turned 'text' ; :seen 'text' .");
    }

    /** Keeping track of spellings must not put a cycle into rules that have none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            indexed | SELECT ?x (COUNT(*) AS ?y) { ?x :l/rdf:rest*/rdf:first ?i } GROUP BY ?x
            indexed | { SELECT (COUNT(DISTINCT ?i) AS ?y) { [] :l/rdf:rest*/rdf:first ?i } } ?x :l []
            jena    | ?x :l/rdf:rest*/rdf:first ?y
            jena    | ?x :p ?y . ?y :p :c FILTER(?x != ?y) MINUS { ?x :q ?y }
            """)
    void stratifiedRulesAreNotRefused(String engine, String pattern) {
        List<String> queries = List.of(
                "CONSTRUCT { ?x :out ?y } WHERE { " + pattern + " }",
                "CONSTRUCT { ?x :out ?z } WHERE { ?x :out ?y . ?y :out ?z }");
        Graph data = Translated.graph(DATA);
        RuleSet rules =
                rules(String.join("\n", queries)).builder().engine(engine).build();
        Translated.assertSame(
                Translated.conclusions(Translated.model(rules, data)), Fixpoints.ofArq(queries, data), pattern);
    }

    @Test
    void theListingOfARefusedExportShowsTermsAsTheyAreSpelled() {
        RuleSet rules = rules("CONSTRUCT { ?x :n 01 } WHERE { ?x :p ?y FILTER NOT EXISTS { ?y :q ?z . ?z :q ?x } }")
                .builder()
                .build();
        assertThat(Internals.jenaRules(rules, warning -> {}))
                .startsWith("REFUSED")
                .contains("01");
    }
}
