package org.rifjena.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.rifjena.builtin.Builtins;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Atom;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.syntax.RifReader;
import org.rifjena.testing.Scenario;
import org.rifjena.value.Terms;

/** Puts goals to rules straight through the translator and both engines. Bare names are constants. */
public final class Asking {
    private static final int MAX_FACTS = 200_000;

    private final RifReader reader = new RifReader(
            Map.of("ex", Scenario.EX, "fn", "http://www.w3.org/2005/xpath-functions#"), false, warning -> {});
    private final Document document;
    private final Translator translator;
    private List<Function<Program, Engine>> engines = List.of(Asking::indexed, JenaEngine::new);

    private Asking(String sentences) {
        this.document = reader.document("Document(Group(" + sentences + "\n))", "rules", null);
        this.translator = new Translator(List.of(document), List.of(), Builtins.standard(), Set.of());
    }

    public static Asking given(String sentences) {
        return new Asking(sentences);
    }

    public static Engine indexed(Program program) {
        return new IndexedEngine(program, 1);
    }

    public Asking onIndexedOnly() {
        engines = List.of(Asking::indexed);
        return this;
    }

    public Translation translation() {
        return translator.translate();
    }

    public Translation translation(String goal) {
        return translator.translateQuery(reader.condition(goal, "goal", null, document.prologue()), null);
    }

    /** Checks that a complete search gives just these rows, each with a space between its values. */
    public Asking answers(String goal, String... rows) {
        return search(goal, false, (translation, facts) -> {
            assertThat(rows(translation, facts)).as(goal).containsExactlyInAnyOrder(rows);
            assertThat(gaps(translation, facts)).as(goal).isEmpty();
        });
    }

    public Asking entails(String goal) {
        return search(
                goal,
                true,
                (translation, facts) ->
                        assertThat(rows(translation, facts)).as(goal).containsExactly(""));
    }

    public Asking denies(String goal) {
        return answers(goal);
    }

    /** Checks that the search is incomplete for a reason that has this text. */
    public Asking leavesUnknown(String goal, String reason) {
        return search(
                goal,
                false,
                (translation, facts) ->
                        assertThat(gaps(translation, facts)).as(goal).anyMatch(cause -> cause.contains(reason)));
    }

    /** Checks that the search for an unrelated goal meets an inconsistency. */
    public Asking isInconsistent() {
        return search(
                "Or()",
                false,
                (translation, facts) -> assertThat(
                                Stream.concat(Stream.of(Relation.CLASH), translation.violations().keySet().stream()))
                        .anyMatch(relation -> facts.find(all(relation)).hasNext()));
    }

    public Asking search(String goal, boolean stopsEarly, BiConsumer<Translation, Snapshot> check) {
        Translation translation = translation(goal);
        for (Function<Program, Engine> engine : engines) {
            try (Transaction transaction = engine.apply(translation.program()).begin()) {
                transaction.infer(new Budget(MAX_FACTS, null), stopsEarly ? Set.of(translation.answer()) : Set.of());
                check.accept(translation, transaction.view());
            }
        }
        return this;
    }

    public static Atom all(Relation relation) {
        return Atom.all(relation);
    }

    private static List<String> rows(Translation translation, Snapshot facts) {
        return Iter.asStream(facts.find(all(translation.answer())))
                .map(row -> row.arguments().stream().map(Terms::show).collect(Collectors.joining(" ")))
                .map(row -> row.replaceAll("<" + Namespaces.BARE + "(\\w+)>", "$1"))
                .toList();
    }

    private static List<String> gaps(Translation translation, Snapshot facts) {
        return translation.gaps().stream()
                .filter(gap -> facts.find(all(gap.relation())).hasNext())
                .map(gap -> gap.cause().message())
                .toList();
    }
}
