package org.rifjena.reasoning;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.engine.strata.StratifiedEngine;
import org.rifjena.external.Externals;
import org.rifjena.imports.Importer;
import org.rifjena.io.Locator;
import org.rifjena.model.Dialect;
import org.rifjena.model.Profile;
import org.rifjena.program.Program;
import org.rifjena.view.GraphChoice;

/**
 * The options that the command line, the Java builder and the assemblers share. Make them with {@link #builder()},
 * which checks each value.
 *
 * @param profile that of the data, or null for the highest that the rules name
 * @param datatypes the recognised datatypes, or null for those of the profile
 * @param failsReads whether an inconsistent model refuses to be read, which Jena's own never do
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
        int threads,
        long maxFacts,
        @Nullable Duration timeout,
        boolean stats,
        Listed conclusions,
        List<String> only) {
    private static final int MAX_THREADS = 1024;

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

    /** Which conclusions are listed. All of them hold, and queries see them. */
    public enum Listed {
        /** Those that a user's rule draws. */
        RULES,
        /** All but the trivial ones. */
        USEFUL,
        ALL
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    public Importer importer() {
        return new Importer(locator, prefixes, strict, profile, datatypes);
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

    public Engine newEngine(Program program) {
        return engine == EngineKind.JENA
                ? StratifiedEngine.of(program, JenaEngine::new, false)
                : StratifiedEngine.of(program, positive -> new IndexedEngine(positive, threads), true);
    }

    /** Collects settings. A choice is given by its name on the command line; a bad value is a {@link RifException}. */
    public static final class Builder {
        private Locator locator = Locator.local();
        private Externals externals = Externals.none();
        private Dialect dialect = Dialect.LP;
        private @Nullable Profile profile;
        private @Nullable Set<String> datatypes;
        private final Map<String, String> prefixes = new LinkedHashMap<>();
        private boolean strict;
        private GraphChoice graphs = GraphChoice.DEFAULT;
        private boolean annotations;
        private OnInconsistency onInconsistency = OnInconsistency.FAIL;
        private boolean failsReads;
        private EngineKind engine = EngineKind.INDEXED;
        private int threads = Runtime.getRuntime().availableProcessors();
        private long maxFacts = Long.MAX_VALUE;
        private @Nullable Duration timeout;
        private boolean stats;
        private Listed conclusions = Listed.ALL;
        private final Set<String> only = new LinkedHashSet<>();

        private Builder() {}

        private Builder(Settings from) {
            locator = from.locator;
            externals = from.externals;
            dialect = from.dialect;
            profile = from.profile;
            datatypes = from.datatypes;
            prefixes.putAll(from.prefixes);
            strict = from.strict;
            graphs = from.graphs;
            annotations = from.annotations;
            onInconsistency = from.onInconsistency;
            failsReads = from.failsReads;
            engine = from.engine;
            threads = from.threads;
            maxFacts = from.maxFacts;
            timeout = from.timeout;
            stats = from.stats;
            conclusions = from.conclusions;
            only.addAll(from.only);
        }

        /** Changes how locations are found, as in {@code locator(it -> it.allowRemote(true))}. */
        public Builder locator(UnaryOperator<Locator> change) {
            locator = change.apply(locator);
            return this;
        }

        public Builder externals(Externals more) {
            externals = externals.and(more);
            return this;
        }

        public Builder dialect(Dialect value) {
            dialect = value;
            return this;
        }

        public Builder profile(Profile value) {
            profile = value;
            return this;
        }

        public Builder profile(String name) {
            return profile(Profile.named(name).orElseThrow(() -> bad("profile", name, labels(Profile.values()))));
        }

        public Builder datatypes(Set<String> iris) {
            datatypes = Set.copyOf(iris);
            return this;
        }

        public Builder prefix(String name, String iri) {
            String bare = name.endsWith(":") ? name.substring(0, name.length() - 1) : name;
            String namespace = iri.startsWith("<") && iri.endsWith(">") ? iri.substring(1, iri.length() - 1) : iri;
            if (!bare.matches("[\\p{L}\\p{N}_.-]*") || !namespace.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>]*")) {
                throw bad("prefix", name + "=" + iri, "a name and an absolute IRI, as in ex=http://example.org/");
            }
            prefixes.put(bare, namespace);
            return this;
        }

        public Builder strict(boolean value) {
            strict = value;
            return this;
        }

        public Builder graphs(GraphChoice value) {
            graphs = value;
            return this;
        }

        public Builder annotations(boolean value) {
            annotations = value;
            return this;
        }

        public Builder onInconsistency(String name) {
            onInconsistency = choice("onInconsistency", name, OnInconsistency.values());
            failsReads = onInconsistency == OnInconsistency.FAIL;
            return this;
        }

        public Builder engine(String name) {
            engine = choice("engine", name, EngineKind.values());
            return this;
        }

        public Builder threads(int count) {
            if (count < 1 || count > MAX_THREADS) {
                throw bad("threads", count, "a number from 1 to " + MAX_THREADS);
            }
            threads = count;
            return this;
        }

        public Builder maxFacts(long count) {
            if (count < 0) {
                throw bad("maxFacts", count, "a number that is not negative");
            }
            maxFacts = count;
            return this;
        }

        public Builder timeout(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw bad("timeout", limit.toMillis() / 1000.0, "a time above zero, or leave it out for no limit");
            }
            timeout = limit;
            return this;
        }

        public Builder stats(boolean value) {
            stats = value;
            return this;
        }

        public Builder conclusions(String name) {
            conclusions = choice("conclusions", name, Listed.values());
            return this;
        }

        public Builder only(String predicate) {
            only.add(predicate);
            return this;
        }

        public Settings build() {
            return new Settings(
                    locator,
                    externals,
                    dialect,
                    profile,
                    datatypes,
                    Collections.unmodifiableMap(new LinkedHashMap<>(prefixes)),
                    strict,
                    graphs,
                    annotations,
                    onInconsistency,
                    failsReads,
                    engine,
                    threads,
                    maxFacts,
                    timeout,
                    stats,
                    conclusions,
                    List.copyOf(only));
        }

        private static <E extends Enum<E>> E choice(String setting, String name, E[] choices) {
            return Arrays.stream(choices)
                    .filter(choice -> choice.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> bad(setting, name, labels(choices)));
        }

        private static String labels(Enum<?>[] choices) {
            return Stream.of(choices)
                    .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }

        private static RifException bad(String setting, Object value, String expected) {
            return new RifException(ReasonerCode.BAD_SETTING.at(Span.NONE, setting, "\"" + value + "\"", expected));
        }
    }
}
