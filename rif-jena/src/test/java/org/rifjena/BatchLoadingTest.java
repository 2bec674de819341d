package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.Samples.EX;
import static org.rifjena.Samples.rules;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.out.NodeFmtLib;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file of several batches gives the conclusions of the graph that RIOT reads from it. */
class BatchLoadingTest {
    private static final String RULES = """
            Forall ?x ?v (?x[ex:copy -> ?v] :- ?x[ex:p -> ?v])
            Forall ?x ?v (?x[ex:both -> ?v] :- And(?x[ex:p -> ?v] Exists ?y (?y[ex:q -> ?v])))
            Forall ?x ?v (?x[ex:kind -> ?v] :- ?x # ?v)""";

    /** Each {@code %} stands for a number. "Aa" and "BB" have the same hash code. */
    private static final List<String> RESOURCES = List.of(
            "<" + EX + "n%>", "<" + EX + "\\u006E%>", "<" + EX + "é%>", "<urn:Aa%>", "<urn:BB%>", "<tag:n%>", "_:n%");

    private static final List<String> LITERALS = Stream.of(
                    "'n%'",
                    "'\\u006E%'",
                    "'n%'^^xsd:string",
                    "'n%'^^xsd:token",
                    "'urn:Aa%'",
                    "'é\\n%'",
                    "'ǩ😀%'",
                    "'n%'@en-GB",
                    "'n%'@EN-gb",
                    "'" + "x".repeat(253) + "%'",
                    "'%'^^xsd:integer",
                    "'0%'^^xsd:integer",
                    "'%'^^xsd:int",
                    "'%.0'^^xsd:decimal",
                    "'%.50'^^xsd:decimal",
                    "'%e0'^^xsd:double",
                    "'x%'^^xsd:integer",
                    "'2%-02-29'^^xsd:date",
                    "'2%-01-01T00:00:00+00:00'^^xsd:dateTime",
                    "'2%-01-01T00:00:00Z'^^xsd:dateTime",
                    "<<( <urn:a> <urn:b> '0%'^^xsd:integer )>>")
            .map(it -> it.replace('\'', '"').replaceAll("xsd:(\\w+)", "<http://www.w3.org/2001/XMLSchema#$1>"))
            .toList();

    private static final List<String> PREDICATES = List.of(
            "<" + EX + "p>",
            "<" + EX + "q>",
            "<" + EX + "unread>",
            "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>");

    private static String pick(Random random, List<String> forms) {
        return forms.get(random.nextInt(forms.size())).replace("%", Integer.toString(random.nextInt(300)));
    }

    /** The labels of the data all start with {@code n}, and a file's scope goes before that. */
    private static String text(Node term) {
        return term.isBlank() ? term.getBlankNodeLabel().replaceFirst(".*n", "_:") : NodeFmtLib.strNT(term);
    }

    private static Set<String> texts(Iter<Triple> triples) {
        return new TreeSet<>(
                triples.map(it -> text(it.getSubject()) + " " + text(it.getPredicate()) + " " + text(it.getObject()))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"nt, true", "nq, false", "ttl, false"})
    void aFileGivesWhatItsGraphGives(String extension, boolean hasBadLines) {
        Random random = new Random(extension.hashCode() + Integer.getInteger("rif.seed", 0));
        StringBuilder valid = new StringBuilder();
        StringBuilder file = new StringBuilder(extension.equals("ttl") ? "PREFIX ex: <" + EX + ">\n" : "");
        for (int i = 0; i < 10_000; i++) {
            String triple = pick(random, RESOURCES) + " " + pick(random, PREDICATES) + " "
                    + pick(random, random.nextInt(3) == 0 ? RESOURCES : LITERALS);
            if (hasBadLines && random.nextInt(50) == 0) {
                file.append(triple).append(" <urn:more> .\n");
                continue;
            }
            valid.append(triple).append(" .\n");
            if (extension.equals("ttl") && random.nextBoolean()) {
                triple = triple.replaceAll("<" + EX + "(\\w+)>", "ex:$1")
                        .replaceAll("\"([\\d.]+)\"\\^\\^<[^>]*#(integer|decimal)>", "$1");
            }
            file.append(triple).append(extension.equals("nq") && random.nextBoolean() ? " <urn:g> .\n" : " .\n");
        }
        Graph data = GraphMemFactory.createDefaultGraphSameTerm();
        RDFParser.fromString(valid.toString(), Lang.NTRIPLES)
                .checking(false)
                .labelToNode(LabelToNode.createUseLabelAsGiven())
                .parse(data);
        RuleSet rules = rules(RULES).graphs("union").skipInvalid(hasBadLines).build();

        Set<String> expected =
                texts(Iter.iter(rules.reasoner().bind(data).find()).filter(it -> !data.contains(it)));
        Set<String> actual =
                texts(Iter.iter(rules.batch(List.of(Input.ofText("data." + extension, file.toString())), message -> {})
                        .infer()
                        .triples()));
        assertThat(expected).hasSizeGreaterThan(5_000);
        assertThat(expected.stream().filter(it -> !actual.remove(it)))
                .as("missing")
                .isEmpty();
        assertThat(actual).as("extra").isEmpty();
    }
}
