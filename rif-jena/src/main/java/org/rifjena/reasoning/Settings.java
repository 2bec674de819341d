package org.rifjena.reasoning;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.clingo.ClingoSolver;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.external.Externals;
import org.rifjena.imports.Importer;
import org.rifjena.io.Locator;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Feature;
import org.rifjena.model.Profile;
import org.rifjena.program.Program;
import org.rifjena.view.GraphChoice;

/**
 * The options that the command line, the Java builder and the assemblers share. {@code Rif.Builder} makes them,
 * and checks each value.
 *
 * @param profile that of the data, or null for the highest that the rules name
 * @param datatypes the recognised datatypes, or null for those of the profile
 * @param failsReads whether an inconsistent model refuses to be read, which Jena's own never do
 * @param semantics null if the rules choose
 * @param only the predicates whose conclusions are listed, as written; if there are none, all
 */
public record Settings(
        Locator locator,
        Externals externals,
        Dialect dialect,
        @Nullable Profile profile,
        @Nullable Set<String> datatypes,
        Map<String, String> prefixes,
        boolean strict,
        GraphChoice graphs,
        boolean annotations,
        OnInconsistency onInconsistency,
        boolean failsReads,
        EngineKind engine,
        @Nullable Semantics semantics,
        ClingoSolver clingo,
        int threads,
        long maxFacts,
        @Nullable Duration timeout,
        boolean stats,
        Listed conclusions,
        List<String> only) {

    /** What to do when rules and data contradict each other. */
    public enum OnInconsistency {
        FAIL,
        WARN
    }

    /** The engines. */
    public enum EngineKind {
        INDEXED,
        JENA
    }

    /** The intended models. */
    public enum Semantics {
        WELL_FOUNDED,
        STABLE
    }

    /** Which conclusions are listed. All of them hold, and queries see them. */
    public enum Listed {
        /** Those that a user's rule draws. */
        RULES,
        /** All but the trivial ones. */
        USEFUL,
        ALL
    }

    public Importer importer() {
        return new Importer(locator, prefixes, strict, profile, datatypes);
    }

    /** A time limit as it was given, if it is one. */
    public static Duration checked(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw bad("timeout", limit.toMillis() / 1000.0, "a time above zero, or leave it out for no limit");
        }
        return limit;
    }

    /** The limits for one piece of reasoning. Its clock starts now. */
    public Budget newBudget() {
        return new Budget(maxFacts, timeout);
    }

    /** Whether an inconsistency is only warned of. */
    public boolean tolerates() {
        return onInconsistency == OnInconsistency.WARN;
    }

    /** Throws over these violations and clashes, if there are any, unless they are only to be warned of. */
    public void requireTolerable(List<Diagnostic> inconsistencies) {
        if (!inconsistencies.isEmpty() && !tolerates()) {
            throw new RifException(RifException.Kind.INCONSISTENT, inconsistencies);
        }
    }

    /** Whether these documents are read under the stable semantics. */
    public boolean isStable(List<Document> documents) {
        return semantics != null
                ? semantics == Semantics.STABLE
                : dialect.semantics().equals(Dialect.STABLE)
                        || documents.stream().anyMatch(document -> Checker.declares(document, Dialect.CASPD));
    }

    /** The dialect that these documents are held to. The default one goes with the semantics. */
    Dialect dialectOf(List<Document> documents) {
        boolean isStable = isStable(documents);
        if (isStable && engine == EngineKind.JENA) {
            throw new RifException(StableCode.NOT_UNDER_STABLE.at(Span.NONE, "the jena engine"));
        }
        if (!isStable && dialect.semantics().equals(Dialect.STABLE)) {
            return dialect.toBuilder(dialect.name())
                    .forbid(Feature.DISJUNCTIVE_CONCLUSION)
                    .build();
        }
        return isStable && dialect.equals(Dialect.LP) ? Dialect.CASPD : dialect;
    }

    /** An engine for the well-founded semantics. */
    public Engine newEngine(Program program, int threads) {
        return engines(program, threads).get();
    }

    Supplier<Engine> engines(Program program, int threads) {
        return engine == EngineKind.JENA ? () -> new JenaEngine(program) : IndexedEngine.factory(program, threads);
    }

    /** The constant that a name on the command line stands for. */
    public static <E extends Enum<E>> E choice(String setting, String name, E[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(name.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> bad(setting, name, labels(choices)));
    }

    public static String labels(Enum<?>[] choices) {
        return Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .collect(Collectors.joining(", ", "one of ", ""));
    }

    public static RifException bad(String setting, Object value, String expected) {
        return new RifException(ReasonerCode.BAD_SETTING.at(Span.NONE, setting, "\"" + value + "\"", expected));
    }
}
