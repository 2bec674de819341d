package org.rifjena.external;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.rules;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.ExternalCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;

/** Custom externals in real rules, on both engines. */
class ExternalsTest {
    private static final Manual PAGE = Manual.page("externals.md");
    private static final Node ANN = NodeFactory.createURI(EX + "ann");
    private static final Set<Node> STAFF = Set.of(ANN);

    private static @Nullable Node initial(Node name) {
        return name.isLiteral() ? Strings.of(name.getLiteralLexicalForm().substring(0, 1)) : null;
    }

    private static List<List<Node>> words(Node text) {
        return Stream.of(text.getLiteralLexicalForm().split(" "))
                .map(word -> List.of(Strings.of(word)))
                .toList();
    }

    private static List<List<Node>> presidents(Node company, Node year) {
        return company.hasURI(EX + "acme") && year.equals(Numbers.of(2008)) ? List.of(List.of(ANN)) : List.of();
    }

    private static Externals documented() {
        Externals externals = Externals.none()
                .function(EX + "initial", 1, args -> initial(args.get(0)))
                .predicate(EX + "isStaff", 1, args -> STAFF.contains(args.get(0)))
                .predicate(EX + "word", "bf", args -> words(args.get(0)))
                .frame(EX + "president", "bbf", args -> presidents(args.get(0), args.get(1)));
        return externals;
    }

    private static Scenario with(Externals externals, String sentences) {
        return rules(sentences).with(builder -> builder.externals(externals));
    }

    @Test
    void theDocumentedExternalsRun() {
        PAGE.assertJavaIsIn(ExternalsTest.class);
        Scenario.document(PAGE.block("ex:monogram"))
                .with(builder -> builder.externals(documented()))
                .derives("ex:ann ex:name 'Ann Lee' ; ex:monogram 'A' ; ex:keyword 'Ann', 'Lee' ; ex:led ex:acme .");
    }

    @Test
    void timePassesWhenTheClockIsAssertedAgain() {
        String clock = "ex:clock ex:now '2024-0%d-01T00:00:00Z'^^xs:dateTime .";
        Scenario.rules("""
                        Forall ?invoice ?due ?now (?invoice # ex:Overdue :- And(
                          ?invoice[ex:due -> ?due]  ex:clock[ex:now -> ?now]
                          External(pred:dateTime-less-than(?due ?now))))
                        """)
                .data("ex:i ex:due '2024-02-01T00:00:00Z'^^xs:dateTime . " + clock.formatted(1))
                .derivesNothing()
                .satisfies(model -> {
                    model.remove(Scenario.turtle(clock.formatted(1))).add(Scenario.turtle(clock.formatted(3)));
                    Scenario.assertSameGraph(model.getDeductionsModel(), "ex:i a ex:Overdue .");
                });
    }

    @Test
    void aFrameServesEachOfItsPatternsAndComparesWhatIsBound() {
        Externals boss = Externals.none()
                .frame(EX + "boss", "bf", args -> args.get(0).hasURI(EX + "bob") ? List.of(List.of(ANN)) : List.of())
                .frame(EX + "boss", "fb", args -> List.of(List.of(NodeFactory.createURI(EX + "bob"))));
        with(boss, """
                Forall ?x (ex:bob[ex:up -> ?x] :- External(ex:bob[ex:boss -> ?x]))
                Forall ?x (ex:ann[ex:down -> ?x] :- External(?x[ex:boss -> ex:ann]))
                ex:right # ex:Guess :- External(ex:bob[ex:boss -> ex:ann])
                ex:wrong # ex:Guess :- External(ex:bob[ex:boss -> ex:bob])
                """).derives("ex:bob ex:up ex:ann . ex:ann ex:down ex:bob . ex:right a ex:Guess .");
    }

    @Test
    void theCodeIsAskedAboutEveryNameOfATerm() {
        with(documented(), """
                ex:a = ex:ann  ex:ann = ex:z
                ex:s[ex:p -> 1] :- External(ex:isStaff(ex:a))
                ex:s[ex:p -> 2] :- External(ex:isStaff(ex:z))
                """).derives("ex:s ex:p 1, 2 .");
    }

    @Test
    void resultsAndListsAreCanonical() {
        Node padded = NodeFactory.createLiteralDT("01", NodeFactory.getType("http://www.w3.org/2001/XMLSchema#int"));
        Externals externals = Externals.none()
                .function(EX + "one", 0, args -> padded)
                .function(
                        EX + "swap",
                        1,
                        args -> Externals.items(args.get(0))
                                .map(items -> Externals.list(List.of(padded, items.get(0))))
                                .orElse(null));
        with(externals, "ex:s # ex:C :- And(1 = External(ex:one()) List(1 2) = External(ex:swap(List(2))))")
                .derives("ex:s a ex:C .");
    }

    @Test
    void aFunctionWithNoValueIsReported() {
        with(documented(), "ex:s[ex:p -> External(ex:initial(ex:s))]")
                .derivesNothing()
                .warns(EngineCode.OUTSIDE_DOMAIN, "initial> has no value for the IRI");
    }

    @Test
    void anExternalThatThrowsFailsTheRun() {
        Externals broken = Externals.none().predicate(EX + "broken", 1, args -> {
            throw new IllegalStateException("no connection");
        });
        with(broken, "(* ex:lookup *) ex:s # ex:C :- External(ex:broken(1))")
                .failsWith(EngineCode.EXTERNAL_FAILED, "lookup", "broken", "no connection");
    }

    @Test
    void anAnswerOfTheWrongShapeFailsTheRun() {
        with(
                        Externals.none().predicate(EX + "short", "ff", args -> List.of(List.of(ANN))),
                        "Forall ?x ?y (?x[ex:p -> ?y] :- External(ex:short(?x ?y)))")
                .failsWith(EngineCode.EXTERNAL_FAILED, "one concrete term for each f");
    }

    @Test
    void endlessAnswersReachALimit() {
        Externals naturals = Externals.none()
                .predicate(
                        EX + "natural",
                        "f",
                        args -> () -> LongStream.iterate(0, n -> n + 1)
                                .mapToObj(n -> List.of(Numbers.of(n)))
                                .iterator());
        rules("Forall ?n (ex:s[ex:p -> ?n] :- External(ex:natural(?n)))")
                .with(builder -> builder.externals(naturals).timeout(Duration.ofMillis(200)))
                .failsWith(EngineCode.TIME_LIMIT);
    }

    @Test
    void conflictingDefinitionsAreRefused() {
        with(documented().and(documented()), "").failsWith(ExternalCode.EXTERNAL_CONFLICT, "twice");
        with(documented().function(EX + "word", 2, args -> ANN), "").failsWith(ExternalCode.EXTERNAL_CONFLICT, "kinds");
        with(Externals.none().function("http://www.w3.org/2001/XMLSchema#int", 1, args -> ANN), "")
                .failsWith(ExternalCode.EXTERNAL_CONFLICT, "built-in");
        assertThatThrownBy(() -> Externals.none().frame(EX + "m", "b", args -> List.of()))
                .isInstanceOf(IllegalArgumentException.class);
    }

    /** Found through a services file that the test writes. */
    public static final class Provider implements ExternalsProvider {
        @Override
        public Externals externals() {
            return documented();
        }
    }

    @Test
    void aProviderOnTheClassPathIsFound(@TempDir Path folder) throws IOException {
        String fact = "ex:s[ex:p -> External(ex:initial(\"Ann\"))]";
        assertThatThrownBy(() -> rules(fact).ruleSet()).isInstanceOf(RifException.class);
        providing(folder, Provider.class.getName(), () -> {
            rules(fact).derives("ex:s ex:p 'A' .");
            with(Externals.none().function(EX + "initial", 1, args -> ANN), fact)
                    .derives("ex:s ex:p ex:ann .");
        });
        providing(folder, "no.such.Provider", () -> rules("").failsWith(ExternalCode.EXTERNALS_NOT_LOADED, "no.such"));
    }

    private static void providing(Path folder, String className, Runnable check) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(ExternalsProvider.class.getName()), className);
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(loader);
            check.run();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }
}
