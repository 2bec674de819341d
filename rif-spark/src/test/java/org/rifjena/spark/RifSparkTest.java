package org.rifjena.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.external.Externals;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

class RifSparkTest {
    private static final String COPY = "Forall ?x ?y (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])";
    private static final String INT = "^^<http://www.w3.org/2001/XMLSchema#int>";

    private final SparkSession spark = Agreement.session();

    private static Rif.Builder rules(String rules) {
        return Rif.builder().rulesFromString(SparkCommandTest.document(rules));
    }

    /** Each line has three terms, of which only the last may hold a space. */
    private Dataset<Row> triples(String... lines) {
        List<Row> rows = Stream.of(lines)
                .map(line -> RowFactory.create((Object[]) line.split(" ", 3)))
                .toList();
        return spark.createDataFrame(rows, StructType.fromDDL("subject string, predicate string, object string"));
    }

    private static List<String> lines(Dataset<Row> triples) {
        return triples.collectAsList().stream().map(row -> row.mkString(" ")).toList();
    }

    private static RifException failure(RuleSet rules, Dataset<Row> triples) {
        return catchThrowableOfType(RifException.class, () -> RifSpark.infer(rules, triples, warning -> {}));
    }

    @Test
    void theGuidesExampleRuns() {
        String family = Shared.project("examples/family/family.rifps").toString();
        String parent = " <http://example.org/family#parent> ";
        Dataset<Row> triples = triples("_:a" + parent + "_:b", "_:b" + parent + "_:c");

        RuleSet rules = Rif.builder().rules(family).conclusions("useful").build();
        Dataset<Row> conclusions = RifSpark.infer(rules, triples, System.err::println);

        assertThat(lines(conclusions)).contains("_:a <http://example.org/family#ancestor> _:c");
    }

    @Test
    void theGuideShowsThatExample() {
        assertThat(Shared.project("rif-spark/src/test/java/org/rifjena/spark/RifSparkTest.java"))
                .content()
                .containsIgnoringWhitespaces(Manual.page("spark.md").block("RifSpark.infer"));
    }

    @Test
    void termsComeOutAsTheyWentIn() {
        List<String> objects = List.of(
                "\"01\"" + INT,
                "\"a \\\"b\\\"\\n\u00e9\"@en--rtl",
                "_:x.\u00b7",
                "<<( _:s <http://e/p> \"02\"" + INT + " )>>");
        Dataset<Row> data = triples(
                objects.stream().map(object -> "_:s <http://e/p> " + object).toArray(String[]::new));
        assertThat(lines(RifSpark.infer(rules(COPY).build(), data, warning -> {})))
                .containsExactlyInAnyOrderElementsOf(objects.stream()
                        .map(object -> "_:s <http://e/q> " + object)
                        .toList());
    }

    @Test
    void nothingFollowsAgainFromDataThatHasTheConclusions() {
        RuleSet rules =
                rules("Forall ?x ?y (?x[ex:q -> List(?y)] :- ?x[ex:p -> ?y])").build();
        Dataset<Row> data = triples("_:a <http://e/p> _:b");
        Dataset<Row> conclusions = RifSpark.infer(rules, data, warning -> {});
        assertThat(lines(conclusions)).hasSize(3);
        assertThat(lines(RifSpark.infer(rules, data.union(conclusions), warning -> {})))
                .isEmpty();
    }

    @Test
    void termsWhoseHashesCollideStayApart() {
        String[] data = IntStream.range(0, 40)
                .mapToObj(i -> "<http://e/s" + i + "> <http://e/p> \"" + i + "\"")
                .toArray(String[]::new);
        Thresholds fewBits = new Thresholds(100, 1_000, 1 << 20, 9);
        assertThat(Stream.of(data)
                        .flatMap(line -> Stream.of(
                                NodeFactory.createURI(line.substring(1, line.indexOf('>'))),
                                NodeFactory.createLiteralString(line.split("\"", -1)[1])))
                        .map(new Numbering(9)::number)
                        .distinct())
                .hasSizeLessThan(80);
        assertThat(lines(RifSpark.infer(rules(COPY).build(), triples(data), warning -> {}, fewBits)))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(data).map(line -> line.replace("e/p", "e/q")).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "oops",
                "<relative>",
                "<http://e/o> . <http://e/s> <http://e/p> <http://e/o>",
                "<http://e/o> .\n#"
            })
    void aRowHoldsOneTriple(String object) {
        assertThat(failure(rules(COPY).build(), triples("<http://e/s> <http://e/p> " + object)))
                .hasMessageContaining("BAD_TRIPLE_ROW");
    }

    @Test
    void settingsThatSparkLacksAreRefusedByName() {
        Map<String, Rif.Builder> refused = Map.of(
                "stable semantics", rules(COPY).semantics("stable"),
                "setting only", rules(COPY).only("ex:q"),
                "your own rules", rules(COPY).conclusions("rules"),
                "choice of graphs", rules(COPY).graphs("each"),
                "externals", rules(COPY).externals(Externals.none().predicate("http://e/any", 1, terms -> true)));
        refused.forEach((name, builder) ->
                assertThat(failure(builder.build(), triples())).hasMessageContainingAll("NOT_ON_SPARK", name));
    }

    @Test
    void aNafThatALaterEqualityOverturnsIsNeverAnswered() {
        // Both negations are decided at once, and then the second gives ex:q and ex:r one meaning.
        RuleSet rules = rules("ex:a[ex:r -> 1] ex:a # ex:C"
                        + " Forall ?x (?x = ex:b :- And(?x # ex:C Naf ?x[ex:q -> 1]))"
                        + " ex:q = ex:r :- Naf ex:a # ex:D")
                .build();
        assertThat(failure(rules, triples())).hasMessageContainingAll("NOT_ON_SPARK", "a Naf whose answer is changed");
    }

    @Test
    void theDriverTakesNoMoreEquationsThanItsLimit() {
        RuleSet rules = rules("Forall ?x ?y (?x = ?y :- ?x[ex:p -> ?y])").build();
        Dataset<Row> data = triples("_:a <http://e/p> _:b", "_:c <http://e/p> _:d", "_:e <http://e/p> _:f");
        assertThatThrownBy(() -> RifSpark.infer(
                        rules, data, warning -> {}, new Thresholds(100, 2, 1 << 20, Numbering.HASH_BITS)))
                .hasMessageContainingAll("DRIVER_LIMIT", "equations");
    }
}
