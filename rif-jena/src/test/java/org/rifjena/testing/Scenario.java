package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Namespaces;

/**
 * A test as one line, such as {@code rules("…").data("…").derives("…")}. Each check runs on both engines, through the
 * public API. Rules and Turtle may use the prefix {@code ex} and the well-known ones without declaring them.
 */
public final class Scenario {
    public static final String EX = "http://example.org/";

    private static final String TURTLE_PREFIXES = Namespaces.WELL_KNOWN.entrySet().stream()
            .map(prefix -> "PREFIX " + prefix.getKey() + ": <" + prefix.getValue() + "> ")
            .collect(Collectors.joining("", "PREFIX ex: <" + EX + "> ", ""));

    private final String document;
    private String data = "";
    private List<String> engines = List.of("indexed", "jena");
    private UnaryOperator<Rif.Builder> options = UnaryOperator.identity();

    private Scenario(String document) {
        this.document = document;
    }

    /** Starts from rules and facts in the presentation syntax, without a {@code Document} around them. */
    public static Scenario rules(String sentences) {
        return document("Document(Group(" + sentences + "\n))");
    }

    /** Starts from a whole document. */
    public static Scenario document(String text) {
        return new Scenario(text);
    }

    /** Parses Turtle, with the same prefixes as a scenario. */
    public static Model turtle(String text) {
        Model model = ModelFactory.createDefaultModel();
        RDFParser.fromString(TURTLE_PREFIXES + text, Lang.TURTLE).parse(model);
        return model;
    }

    public Scenario data(String turtle) {
        data = turtle;
        return this;
    }

    public Scenario with(UnaryOperator<Rif.Builder> settings) {
        options = settings;
        return this;
    }

    /** Checks on one engine only. */
    public Scenario on(String engine) {
        engines = List.of(engine);
        return this;
    }

    /** The rules, loaded for the first engine. */
    public RuleSet ruleSet() {
        return ruleSet(engines.get(0));
    }

    private RuleSet ruleSet(String engine) {
        Rif.Builder builder = Rif.builder().rulesFromString(document).prefix("ex", EX);
        Namespaces.WELL_KNOWN.forEach(builder::prefix);
        return options.apply(builder.engine(engine)).build();
    }

    /** Gives a fresh model on each engine to a check. */
    public Scenario satisfies(Consumer<InfModel> check) {
        for (String engine : engines) {
            try {
                check.accept(model(engine));
            } catch (AssertionError failure) {
                throw new AssertionError("on the " + engine + " engine: " + failure.getMessage(), failure);
            }
        }
        return this;
    }

    private InfModel model(String engine) {
        return ModelFactory.createInfModel(ruleSet(engine).reasoner(), turtle(data));
    }

    /** Checks that the conclusions are just these, up to the labels of blank nodes. */
    public Scenario derives(String turtle) {
        return satisfies(model -> assertSameGraph(model.getDeductionsModel(), turtle));
    }

    public Scenario derivesNothing() {
        return derives("");
    }

    /** Checks that these triples, which have no blank nodes, are among the data and the conclusions. */
    public Scenario holds(String turtle) {
        return satisfies(model -> assertThat(turtle(turtle)
                        .listStatements()
                        .filterDrop(model::contains)
                        .toList())
                .as("triples that do not hold")
                .isEmpty());
    }

    /** Checks that none of these triples holds. */
    public Scenario lacks(String turtle) {
        return satisfies(model -> assertThat(turtle(turtle)
                        .listStatements()
                        .filterKeep(model::contains)
                        .toList())
                .as("triples that hold")
                .isEmpty());
    }

    /** Checks that loading or reasoning fails with this error, whose text has each of the fragments. */
    public void failsWith(Code code, String... fragments) {
        for (String engine : engines) {
            RifException failure =
                    catchThrowableOfType(RifException.class, () -> model(engine).prepare());
            assertThat(failure).as("the failure on the %s engine", engine).isNotNull();
            assertReported(failure.diagnostics(), code, fragments);
        }
    }

    /** Checks that there is this warning, whose text has each of the fragments. */
    public Scenario warns(Code code, String... fragments) {
        return satisfies(model -> assertReported(Rif.warnings(model), code, fragments));
    }

    public static void assertSameGraph(Model actual, String turtle) {
        Model expected = turtle(turtle);
        Model copy = ModelFactory.createDefaultModel().add(actual);
        if (!copy.isIsomorphicWith(expected)) {
            assertThat(lines(copy)).isEqualTo(lines(expected));
        }
        // A default model matches literals by value, so their spellings are compared apart.
        assertThat(withoutBlankNodes(copy)).isEqualTo(withoutBlankNodes(expected));
    }

    private static List<String> withoutBlankNodes(Model model) {
        return lines(model).stream()
                .map(line -> line.replaceAll("_:\\S+", "[]"))
                .sorted()
                .toList();
    }

    private static List<String> lines(Model model) {
        return RDFWriter.source(model)
                .lang(Lang.NTRIPLES)
                .asString()
                .lines()
                .sorted()
                .toList();
    }

    private static void assertReported(List<Diagnostic> diagnostics, Code code, String... fragments) {
        assertThat(diagnostics).anySatisfy(diagnostic -> {
            assertThat(diagnostic.code()).isEqualTo(code);
            List.of(fragments)
                    .forEach(fragment -> assertThat(diagnostic.render()).contains(fragment));
        });
    }
}
