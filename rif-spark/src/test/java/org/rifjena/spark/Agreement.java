package org.rifjena.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.rifjena.Input;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Atom;
import org.rifjena.testing.Shared;

/** Compares Spark with the engine of {@code rif run}, on one session that all tests share. */
public final class Agreement {
    /** How much of a run goes through shuffles. */
    public enum Sizes {
        /** Small inputs are all broadcast. */
        USUAL(Thresholds.DEFAULT),
        /** Some tables start small and become large, as in a real run. */
        MIXED(new Thresholds(4, 1_000_000, 1 << 20, Numbering.HASH_BITS)),
        /** Every join and every look-up of a term is a shuffle. */
        LARGE(new Thresholds(0, 1_000_000, 1 << 20, Numbering.HASH_BITS));

        private final Thresholds thresholds;

        Sizes(Thresholds thresholds) {
            this.thresholds = thresholds;
        }
    }

    private Agreement() {}

    static SparkSession session() {
        SparkSession session = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
        session.sparkContext()
                .setCheckpointDir(Shared.project("rif-spark")
                        .resolve("target/checkpoints")
                        .toString());
        return session;
    }

    /** Asserts that both give the same triples, or fail in the same way. Gives the number of triples. */
    public static int check(RuleSet rules, List<Path> data, Sizes sizes) {
        return check(rules, data, sizes.thresholds);
    }

    static int check(RuleSet rules, List<Path> data, Thresholds thresholds) {
        List<Triple> expected;
        try {
            expected = Iter.toList(rules.batch(data.stream().map(Input::of).toList(), message -> {})
                    .infer()
                    .triples());
        } catch (RifException failure) {
            assertThat(catchThrowableOfType(RifException.class, () -> onSpark(rules, data, thresholds)))
                    .as("the failure in the place of %s", failure.getMessage())
                    .extracting(RifException::kind)
                    .isEqualTo(failure.kind());
            return 0;
        }
        assertSame(onSpark(rules, data, thresholds), expected);
        return expected.size();
    }

    static List<Triple> onSpark(RuleSet rules, List<Path> data, Thresholds thresholds) {
        SparkSession session = session();
        InputFiles files = new InputFiles(
                JavaSparkContext.fromSparkContext(session.sparkContext()),
                data.stream().map(Path::toString).toList(),
                thresholds.splitBytes());
        return new SparkRun(session, files.quads(false), 0, thresholds, message -> {})
                        .run(
                                RifSpark.rulebase(rules),
                                files.catalogs(),
                                (all, triples) -> triples.map(triple -> Shipping.pack(Atom.of(triple)))
                                        .collect())
                        .stream()
                        .map(packed -> Shipping.unpack(packed, Atom.class).asTriple())
                        .toList();
    }

    /** Apart from the labels of blank nodes. */
    static void assertSame(List<Triple> actual, List<Triple> expected) {
        Set<Triple> found = new HashSet<>(actual);
        Set<Triple> wanted = new HashSet<>(expected);
        assertThat(actual.size() - found.size()).as("repeated triples").isZero();
        if (!found.equals(wanted) && !graph(found).isIsomorphicWith(graph(wanted))) {
            throw new AssertionError("Spark lacks " + beyond(wanted, found) + "\nand adds " + beyond(found, wanted));
        }
    }

    private static List<Triple> beyond(Set<Triple> all, Set<Triple> others) {
        return all.stream().filter(triple -> !others.contains(triple)).limit(10).toList();
    }

    private static Graph graph(Set<Triple> triples) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        triples.forEach(graph::add);
        return graph;
    }
}
