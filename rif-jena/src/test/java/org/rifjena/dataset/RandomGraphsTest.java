package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.update;
import static org.rifjena.testing.Scenario.EX;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.RuleSet;
import org.rifjena.testing.Scenario;

/** Under each choice of graphs, a dataset whose graphs come, change and go shows what a fresh start does. */
class RandomGraphsTest {
    private static final String ROOTS =
            "Forall ?x ?y (?y # ex:Root :- And(?x[ex:anc -> ?y] Naf Exists ?z (?y[ex:parent -> ?z])))";
    private static final List<String> GRAPHS = List.of("DEFAULT", "GRAPH :g", "GRAPH :h", "GRAPH :i");

    @ParameterizedTest
    @ValueSource(strings = {"default", "union", EX + "g " + EX + "h", "each", "each default", "each " + EX + "g"})
    void afterEveryStep(String choice) {
        Random random = new Random(choice.hashCode());
        RuleSet rules = Scenario.rules(ANCESTORS + ROOTS)
                .with(options -> options.graphs(choice.split(" ", -1)))
                .ruleSet();
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        DatasetGraph dataset = rules.dataset(base);
        List<String> steps = new ArrayList<>();
        for (int round = 0; round < 100; round++) {
            dataset.begin(TxnType.WRITE);
            for (int i = random.nextInt(4); i >= 0; i--) {
                steps.add(change(random));
                update(dataset, steps.get(steps.size() - 1));
                if (random.nextInt(3) == 0) {
                    assertFresh(dataset, base, rules, steps);
                }
            }
            boolean keep = random.nextInt(4) > 0;
            steps.add(keep ? "commit" : "abort");
            if (keep) {
                dataset.commit();
            } else {
                dataset.abort();
            }
            assertFresh(dataset, base, rules, steps);
        }
    }

    private static String change(Random random) {
        String graph = GRAPHS.get(random.nextInt(GRAPHS.size()));
        String triple = ":n%d %s :n%d"
                .formatted(random.nextInt(4), random.nextInt(4) == 0 ? ":anc" : ":parent", random.nextInt(4));
        String data = graph.equals("DEFAULT") ? "{" + triple + "}" : "{" + graph + "{" + triple + "}}";
        return switch (random.nextInt(6)) {
            case 0 -> "DROP SILENT " + graph;
            case 1, 2 -> "DELETE DATA " + data;
            default -> "INSERT DATA " + data;
        };
    }

    private static void assertFresh(DatasetGraph dataset, DatasetGraph base, RuleSet rules, List<String> steps) {
        DatasetGraph copy = DatasetGraphFactory.createTxnMem();
        base.find().forEachRemaining(copy::add);
        assertThat(content(dataset))
                .as(() -> String.join("\n", steps))
                .doesNotHaveDuplicates()
                .isEqualTo(content(rules.dataset(copy)));
    }

    private static List<String> content(DatasetGraph dataset) {
        return Iter.asStream(dataset.find()).map(Quad::toString).sorted().toList();
    }
}
