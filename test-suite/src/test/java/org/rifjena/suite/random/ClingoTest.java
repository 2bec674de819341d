package org.rifjena.suite.random;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.ResultSet;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.rifjena.RuleSet;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.testing.Shared;

/** Stratified programs with aggregates have one answer set, which must be our model. */
class ClingoTest {
    @Test
    void agreesOnStratifiedProgramsWithAggregates() {
        Shared.requireProgram("clingo");
        Sample.tryMany(25, Set.of(Feature.NEGATION, Feature.AGGREGATES), Sample::of, ClingoTest::check);
    }

    private static void check(Sample sample, Tally tally) {
        RuleSet rules = sample.builder().build();
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), Sample.model(sample.triples()));
        model.prepare();

        StringBuilder program = new StringBuilder("#show answer/2.\n");
        sample.triples().forEach(triple -> program.append(AspText.fact(triple)));
        Sample.formulas(sample.rules()).forEach(rule -> program.append(AspText.rule(rule)));
        Set<String> ours = new HashSet<>();
        List<String> listings = RandomRules.formsWithVariables();
        for (int i = 0; i < listings.size(); i++) {
            ResultSet rows = rules.query(model, listings.get(i)).resultSet();
            String start = "answer(" + i + ",row(0";
            program.append(start)
                    .append(rows.getResultVars().stream()
                            .map(name -> ",V" + name)
                            .collect(Collectors.joining()))
                    .append(")) :- " + AspText.condition(Sample.condition(listings.get(i))) + ".\n");
            rows.forEachRemaining(row -> ours.add(rows.getResultVars().stream()
                    .map(name -> "," + AspText.constant(row.get(name).asNode()))
                    .collect(Collectors.joining("", start, "))"))));
        }
        assertSame("against clingo", ours, answerSet(program.toString()));
        tally.judged();
    }

    private static Set<String> answerSet(String program) {
        try {
            Process clingo = new ProcessBuilder("clingo", "--verbose=0", "--warn=none", "--models=0", "--time-limit=30")
                    .redirectErrorStream(true)
                    .start();
            try (OutputStream in = clingo.getOutputStream()) {
                in.write(program.getBytes(UTF_8));
            }
            List<String> lines = new String(clingo.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
            assertThat(lines).as(program).hasSize(2).endsWith("SATISFIABLE");
            return Stream.of(lines.get(0).split(" "))
                    .filter(atom -> !atom.isEmpty())
                    .collect(Collectors.toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
