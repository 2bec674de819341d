package org.rifjena.infgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.assertSameGraph;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.compose.MultiUnion;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.rdf.model.StmtIterator;
import org.apache.jena.reasoner.Reasoner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.engine.RuleCost;
import org.rifjena.model.Profile;

/** A model follows every way of writing to its data. */
class LiveModelTest {
    private static final String RULES = """
            Forall ?a ?b (?a[ex:reaches -> ?b] :- ?a[ex:p -> ?b])
            Forall ?a ?b ?c (?a[ex:reaches -> ?c] :- And(?a[ex:reaches -> ?b] ?b[ex:p -> ?c]))
            Forall ?a (?a # ex:Near :- ?a[ex:reaches -> 1])
            """;
    private static final List<String> OBJECTS = List.of("ex:n0", "ex:n1", "ex:n2", "1", "01", "1.0", "'1'");

    private final Reasoner reasoner = rules(RULES).ruleSet().reasoner();

    @ParameterizedTest
    @CsvSource({"indexed, true, 1", "indexed, false, 2", "indexed, true, 3", "jena, true, 4"})
    void afterRandomWritesItEqualsAFreshStart(String engine, boolean matchesByValue, long seed) {
        Random random = new Random(seed);
        Model base = matchesByValue
                ? ModelFactory.createDefaultModel()
                : ModelFactory.createModelForGraph(GraphMemFactory.createDefaultGraph());
        InfModel model =
                ModelFactory.createInfModel(rules(RULES).on(engine).ruleSet().reasoner(), base);
        for (int step = 0; step < 150; step++) {
            for (int writes = random.nextInt(3); writes >= 0; writes--) {
                write(random.nextBoolean() ? base : model, base, random);
            }
            Model copy = ModelFactory.createModelForGraph(GraphMemFactory.createDefaultGraph())
                    .add(base);
            assertThat(model.getGraph().find().toList())
                    .as("step %d", step)
                    .containsExactlyInAnyOrderElementsOf(
                            reasoner.bind(copy.getGraph()).find().toList());
        }
    }

    private static void write(Model target, Model base, Random random) {
        Model some = turtle("ex:n%d ex:%s %s ."
                .formatted(
                        random.nextInt(3),
                        random.nextInt(4) == 0 ? "reaches" : "p",
                        OBJECTS.get(random.nextInt(OBJECTS.size()))));
        Statement one = some.listStatements().next();
        switch (random.nextInt(14)) {
            case 0, 1, 2 -> target.add(one);
            case 3 -> target.add(some);
            case 4 -> target.add(List.of(one, one));
            case 5 -> target.add(new Statement[] {one});
            case 6 -> target.add(some.listStatements());
            case 7 -> target.remove(one);
            case 8 -> target.remove(some);
            case 9 -> target.remove(List.of(one));
            case 10 -> target.remove(some.listStatements());
            case 11 -> target.removeAll(one.getSubject(), one.getPredicate(), null);
            case 12 -> removeFirstByIterator(base);
            default -> {
                if (random.nextInt(4) == 0) {
                    target.removeAll();
                }
            }
        }
    }

    private static void removeFirstByIterator(Model base) {
        StmtIterator statements = base.listStatements();
        if (statements.hasNext()) {
            statements.next();
            long size = base.size();
            if (base.getGraph().getClass()
                    == GraphMemFactory.createDefaultGraph().getClass()) {
                // The iterators of Jena's newer graphs cannot remove.
                assertThatThrownBy(statements::remove).isInstanceOf(UnsupportedOperationException.class);
                assertThat(base.size()).isEqualTo(size);
            } else {
                statements.remove();
                assertThat(base.size()).isEqualTo(size - 1);
            }
        }
    }

    @Test
    void aSmallChangeCostsLittleWork() {
        Model base = turtle(IntStream.range(0, 500)
                .mapToObj(i -> "ex:a" + i + " ex:p ex:b" + i + " .")
                .collect(Collectors.joining(" ")));
        InfModel model = ModelFactory.createInfModel(reasoner, base);
        long before = firings(model);
        base.add(turtle("ex:b7 ex:p 1 ."));
        model.remove(turtle("ex:a8 ex:p ex:b8 ."));
        assertThat(model.containsAll(turtle("ex:a7 a ex:Near ."))).isTrue();
        assertThat(firings(model) - before).isBetween(1L, 20L);
    }

    private static long firings(InfModel model) {
        return ((RifInfGraph) model.getGraph())
                .closure().statistics().stream().mapToLong(RuleCost::firings).sum();
    }

    @Test
    void followsThePartsOfAUnion() {
        Model part = turtle("");
        MultiUnion union =
                new MultiUnion(List.of(turtle("").getGraph(), part.getGraph()).iterator());
        InfModel model = ModelFactory.createInfModel(reasoner.bind(union));
        assertThat(model.isEmpty()).isTrue();
        part.add(turtle("ex:a ex:p ex:b ."));
        assertSameGraph(model.getDeductionsModel(), "ex:a ex:reaches ex:b .");
        union.removeGraph(part.getGraph());
        union.addGraph(turtle("ex:c ex:p ex:d .").getGraph());
        assertSameGraph(model.getDeductionsModel(), "ex:c ex:reaches ex:d .");
    }

    @Test
    void followsTheConclusionsOfAModelBelowIt() {
        Model base = turtle("");
        Reasoner below = rules("Forall ?a ?b (?a[ex:p -> ?b] :- ?b[ex:from -> ?a])")
                .ruleSet()
                .reasoner();
        InfModel model = ModelFactory.createInfModel(reasoner, ModelFactory.createInfModel(below, base));
        assertThat(model.isEmpty()).isTrue();
        base.add(turtle("ex:b ex:from ex:a ."));
        assertSameGraph(model.getDeductionsModel(), "ex:a ex:reaches ex:b .");
    }

    @Test
    void dataBringsRulesInAndTakesThemAway(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("more.rifps"), "Document(Group(<" + EX + "a>[<" + EX + "p> -> 2]))");
        Model directive = turtle("<" + file.toUri() + "> rif:usedWithProfile <" + Profile.SIMPLE.iri() + "> .");
        InfModel model = ModelFactory.createInfModel(reasoner, turtle(""));
        model.prepare();
        model.add(directive);
        assertSameGraph(model.getDeductionsModel(), "ex:a ex:p 2 ; ex:reaches 2 .");
        model.remove(directive);
        assertThat(model.isEmpty()).isTrue();
    }
}
