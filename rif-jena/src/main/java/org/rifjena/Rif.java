package org.rifjena;

import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Dataset;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.clingo.ClingoSolver;
import org.rifjena.backend.jena.Functors;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.external.Externals;
import org.rifjena.imports.Combination;
import org.rifjena.imports.RuleReader;
import org.rifjena.infgraph.RifInfGraph;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.syntax.RifWriter;
import org.rifjena.view.GraphChoice;

/**
 * Loads RIF rules.
 *
 * <pre>{@code
 * RuleSet rules = Rif.load("family.rifps");
 * InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
 * }</pre>
 *
 * <p>A fault in rules, data or options, a limit and an inconsistency are each a {@link RifException}.
 */
public final class Rif {
    static {
        JenaSystem.init();
    }

    private Rif() {}

    /** Loads a document in any RIF syntax, with its imports, from a path, a URL or a {@code classpath:} resource. */
    public static RuleSet load(String location) {
        return builder().rules(location).build();
    }

    /** Loads a document in any RIF syntax, with its imports. */
    public static RuleSet load(Path file) {
        return builder().rules(file).build();
    }

    /** Loads rules from other sources, or with options. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Custom externals as built-ins for Jena's own rules, one for each IRI. Each is named by its IRI in angle brackets,
     * and a function takes its result last.
     */
    public static List<Builtin> jenaBuiltins(Externals externals) {
        return Functors.of(externals);
    }

    /** Finds what is wrong with a document and its imports, as {@link Builder#check()} does. */
    public static CheckReport check(String location) {
        return builder().rules(location).check();
    }

    /** The same for a file. */
    public static CheckReport check(Path file) {
        return builder().rules(file).check();
    }

    /** Reads a document in any RIF syntax, as {@link Builder#parse} does, and drops the warnings. */
    public static Document parse(Input document) {
        return builder().parse(document, warning -> {});
    }

    /** A document in the presentation syntax. */
    public static String write(Document document) {
        return RifWriter.ps(Checker.modernised(document));
    }

    /** A document in RIF XML. It throws a {@link RifException} for a character that XML cannot hold. */
    public static String writeXml(Document document) {
        return RifWriter.xml(Checker.modernised(document));
    }

    /** A document as RIF in RDF. It throws a {@link RifException} for what the syntax cannot hold. */
    public static String writeRdf(Document document, Lang syntax) {
        return RifWriter.rdf(Checker.modernised(document), syntax);
    }

    /**
     * The warnings about a model's rules, its data and its conclusions, which this brings up to date.
     *
     * @throws IllegalArgumentException if the model was not made with {@link RuleSet#reasoner()}
     */
    public static List<Diagnostic> warnings(InfModel model) {
        return graphOf(model).warnings();
    }

    /**
     * Why a model holds a statement, or why not. Unlike a condition, a statement can have blank nodes.
     *
     * @throws IllegalArgumentException if the model was not made with {@link RuleSet#reasoner()}
     */
    public static Explanation explain(InfModel model, Statement statement) {
        return new Explanation(graphOf(model).explainer().explain(statement.asTriple()));
    }

    static RifInfGraph graphOf(InfModel model) {
        if (model.getGraph() instanceof RifInfGraph graph) {
            return graph;
        }
        throw new IllegalArgumentException("the model was not made with the reasoner of a RuleSet");
    }

    /** The choices of {@link Builder#engine(String)}. */
    public enum EngineType {
        INDEXED,
        JENA
    }

    /** The choices of {@link Builder#semantics(String)}. */
    public enum SemanticsType {
        WELL_FOUNDED,
        STABLE
    }

    /** The choices of {@link Builder#onInconsistency(String)}. */
    public enum InconsistencyAction {
        FAIL,
        WARN
    }

    /** The choices of {@link Builder#conclusions(String)}. */
    public enum ConclusionLevel {
        RULES,
        USEFUL,
        ALL
    }

    /** How the rules see the graphs of a dataset. */
    public enum GraphMode {
        /** The listed graphs, as one. */
        LISTED,
        /** All graphs, as one. None is listed. */
        UNION,
        /** Every graph apart from the others, each together with the listed ones. */
        EACH
    }

    /**
     * Collects rules and options, in any order. An option that the command line also has takes the same name here.
     * A builder is for one thread.
     */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;

        private final List<Function<Locator, Location>> sources = new ArrayList<>();
        private final List<Function<Locator, Location>> graphs = new ArrayList<>();

        private Locator locator = Locator.local();
        private Externals externals = Externals.none();
        private Dialect dialect = Dialect.LP;
        private @Nullable Profile profile;
        private @Nullable Set<String> datatypes;
        private final Map<String, String> prefixes = new LinkedHashMap<>();
        private boolean strict;
        private GraphChoice graphChoice = GraphChoice.DEFAULT;
        private boolean annotations;
        private Settings.OnInconsistency onInconsistency = Settings.OnInconsistency.FAIL;
        private boolean failsReads;
        private Settings.EngineKind engine = Settings.EngineKind.INDEXED;
        private Settings.@Nullable Semantics semantics;
        private ClingoSolver clingo = ClingoSolver.ON_PATH;
        private int threads = Runtime.getRuntime().availableProcessors();
        private long maxFacts = Long.MAX_VALUE;
        private @Nullable Duration timeout;
        private boolean stats;
        private Settings.Listed conclusions = Settings.Listed.ALL;
        private final Set<String> only = new LinkedHashSet<>();

        private Builder() {}

        /** Adds a document from a path, a URL or a {@code classpath:} resource. The web needs {@link #allowRemote}. */
        public Builder rules(String location) {
            sources.add(found -> found.given(location));
            return this;
        }

        /** Adds a document from a file. */
        public Builder rules(Path file) {
            return rules(Input.of(file));
        }

        /** Adds a document from a URL, such as one that a class loader gave. */
        public Builder rules(URL url) {
            return rules(url.toString());
        }

        /** Adds a document from a stream, which {@link #build} reads to its end and leaves open. */
        public Builder rules(InputStream in) {
            return rules(Input.ofStream("<stream " + (sources.size() + 1) + ">", in));
        }

        /** Adds a document from the class path. Its relative imports are found there too. */
        public Builder rulesFromClassPath(String resource) {
            return rules(new Input(Location.ofClassPath(resource)));
        }

        /** Adds the document that is this text. Its relative imports start from the working directory. */
        public Builder rulesFromString(String text) {
            return rules(Input.ofText("<string " + (sources.size() + 1) + ">", text));
        }

        /** Adds a document, in any syntax. */
        public Builder rules(Input document) {
            sources.add(found -> document.location);
            return this;
        }

        /** Adds a document that was parsed or built. Messages and proofs cite its text as {@link Rif#write} gives it. */
        public Builder rules(Document document) {
            return rules(Input.ofText("<document " + (sources.size() + 1) + ">", write(document)));
        }

        /**
         * Adds RDF, such as an ontology, that every model and dataset of these rules includes as if it were imported.
         * It is read once, from a path, a URL or a {@code classpath:} resource.
         */
        public Builder data(String location) {
            graphs.add(found -> found.given(location));
            return this;
        }

        /** Adds RDF from a file, as {@link #data(String)} does. */
        public Builder data(Path file) {
            graphs.add(found -> Location.of(file));
            return this;
        }

        /**
         * Adds a table in CSV or TSV, as {@link #data(String)} adds RDF. Each row is a blank node, and each cell that is
         * not empty a string, under the property that is the namespace and its header.
         *
         * @param namespace an IRI, or a declared prefix such as {@code ex:}
         */
        public Builder table(String namespace, String location) {
            graphs.add(locator -> locator.given(location).asTable(namespace));
            return this;
        }

        /** Adds a table from a file, as {@link #table(String, String)} does. */
        public Builder table(String namespace, Path file) {
            graphs.add(locator -> Location.of(file).asTable(namespace));
            return this;
        }

        /** Lets the rules call these functions, predicates and frames, beside any that were added before. */
        public Builder externals(Externals externals) {
            this.externals = this.externals.and(externals);
            return this;
        }

        /** Refuses rules that are outside a dialect. By default it is {@link Dialect#LP}, all that can be evaluated. */
        public Builder dialect(Dialect dialect) {
            this.dialect = dialect;
            return this;
        }

        /** Sets the profile of the data. By default it is the highest that the rules import with, else Simple. */
        public Builder profile(Profile profile) {
            this.profile = profile;
            return this;
        }

        /** Sets the profile by its IRI, or by a name such as {@code rdfs} or {@code owl-rdf-based}. */
        public Builder profile(String name) {
            profile = Profile.named(name)
                    .orElseThrow(() -> Settings.bad("profile", name, Settings.labels(Profile.values())));
            return this;
        }

        /** Sets the IRIs of the datatypes that are recognised, in place of those of the profile. */
        public Builder datatypes(Set<String> iris) {
            datatypes = Set.copyOf(iris);
            return this;
        }

        /** Reads a URL from a path or another URL; or, if that is a folder, every URL that starts with this one. */
        public Builder map(String url, String location) {
            locator = locator.map(url, location);
            return this;
        }

        /** Reads a URL from a file; or, if that is a folder, every URL that starts with this one. */
        public Builder map(String url, Path file) {
            return map(url, file.toString());
        }

        /** Lets a model be imported by an IRI. It is copied when it is imported. */
        public Builder map(String iri, Model graph) {
            locator = locator.graph(iri, graph.getGraph());
            return this;
        }

        /** Lets each named graph of a dataset be imported by its name. It is copied when it is imported. */
        public Builder map(Dataset dataset) {
            locator = locator.dataset(dataset.asDatasetGraph());
            return this;
        }

        /** Reads an XML catalog that says where imports are. The {@code catalog-v001.xml} beside a file needs no naming. */
        public Builder catalog(String file) {
            locator = locator.catalog(file);
            return this;
        }

        /** The same for a path. */
        public Builder catalog(Path file) {
            return catalog(file.toUri().toString());
        }

        /** Passes over the invalid lines of N-Triples and N-Quads, with warnings. Off by default. */
        public Builder skipInvalid(boolean skip) {
            locator = locator.skipping(Locator.Skip.INVALID_LINES, skip);
            return this;
        }

        /** Goes on, with a warning, without an import that cannot be had. Off by default. */
        public Builder skipMissingImports(boolean skip) {
            locator = locator.skipping(Locator.Skip.MISSING_IMPORTS, skip);
            return this;
        }

        /** Leaves out, with a warning, each rule in another language that cannot run. By default it is an error. */
        public Builder skipUnsupported(boolean skip) {
            locator = locator.skipping(Locator.Skip.UNSUPPORTED_RULES, skip);
            return this;
        }

        /** Lets rules, imports and JSON-LD contexts be fetched over HTTP. Off by default. */
        public Builder allowRemote(boolean allow) {
            locator = locator.allowRemote(allow);
            return this;
        }

        /**
         * For rules that are not trusted: lets them import only what is mapped, and these files, folders, URLs and URL
         * prefixes (which end in a slash). The web still needs {@link #allowRemote}.
         */
        public Builder confineTo(Collection<String> allowed) {
            locator = locator.confinedTo(allowed);
            return this;
        }

        /** Declares a prefix for documents and queries that do not declare it themselves. */
        public Builder prefix(String name, String iri) {
            String bare = name.endsWith(":") ? name.substring(0, name.length() - 1) : name;
            String namespace = iri.startsWith("<") && iri.endsWith(">") ? iri.substring(1, iri.length() - 1) : iri;
            if (!bare.matches("[\\p{L}\\p{N}_.-]*") || !namespace.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>]*")) {
                throw Settings.bad(
                        "prefix", name + "=" + iri, "a name and an absolute IRI, as in ex=http://example.org/");
            }
            prefixes.put(bare, namespace);
            return this;
        }

        /** Makes departures from standard RIF errors. By default they are warnings. */
        public Builder strict(boolean strict) {
            this.strict = strict;
            return this;
        }

        /**
         * Chooses the graphs of a dataset that the rules see: {@code default} (the default), {@code union}, a list of
         * IRIs, or {@code each} and the IRIs of the graphs that all others share.
         */
        public Builder graphs(String... choice) {
            graphChoice = GraphChoice.parse(List.of(choice));
            return this;
        }

        /** The same with nodes, among which the default graph is {@link Quad#defaultGraphIRI}. */
        public Builder graphs(GraphMode mode, Node... listed) {
            Stream<String> word = mode == GraphMode.LISTED
                    ? Stream.of()
                    : Stream.of(mode.name().toLowerCase(Locale.ROOT));
            return graphs(Stream.concat(word, Stream.of(listed).map(NodeFmtLib::strNT))
                    .toArray(String[]::new));
        }

        /** Loads the frames of annotations as facts. Off by default. */
        public Builder annotations(boolean load) {
            annotations = load;
            return this;
        }

        /**
         * With {@code fail}, an inconsistent model refuses to be read, and a dataset refuses a commit that adds a
         * violation. With {@code warn}, neither does. By default a model can be read and a commit is refused. {@code
         * InfModel.validate()} reports an inconsistency in any case.
         */
        public Builder onInconsistency(String action) {
            onInconsistency = Settings.choice("onInconsistency", action, Settings.OnInconsistency.values());
            failsReads = onInconsistency == Settings.OnInconsistency.FAIL;
            return this;
        }

        public Builder onInconsistency(InconsistencyAction action) {
            return onInconsistency(action.name());
        }

        /** Chooses {@code indexed} (the default), or {@code jena}, which is Jena's own engine and much slower. */
        public Builder engine(String name) {
            engine = Settings.choice("engine", name, Settings.EngineKind.values());
            return this;
        }

        public Builder engine(EngineType type) {
            return engine(type.name());
        }

        /**
         * Chooses {@code well-founded}, or {@code stable}, under which a conclusion may have {@code Or}, and what holds is
         * what holds in every stable model. By default it is the former, unless a document says {@code Dialect(CASPD)}.
         */
        public Builder semantics(String name) {
            semantics = Settings.choice("semantics", name, Settings.Semantics.values());
            return this;
        }

        public Builder semantics(SemanticsType type) {
            return semantics(type.name());
        }

        /** Names the clingo program that finds stable models. By default it is sought on the {@code PATH}. */
        public Builder clingo(Path program) {
            clingo = new ClingoSolver(program.toAbsolutePath().toString());
            return this;
        }

        /** Sets how many threads the indexed engine may use. By default, one for each processor. */
        public Builder threads(int count) {
            if (count < 1 || count > MAX_THREADS) {
                throw Settings.bad("threads", count, "a number from 1 to " + MAX_THREADS);
            }
            threads = count;
            return this;
        }

        /** Limits the number of derived facts. By default, reasoning stops before the heap is full. */
        public Builder maxFacts(long count) {
            if (count < 0) {
                throw Settings.bad("maxFacts", count, "a number that is not negative");
            }
            maxFacts = count;
            return this;
        }

        /** Limits the time of each inference. By default there is no limit. */
        public Builder timeout(Duration limit) {
            timeout = Settings.checked(limit);
            return this;
        }

        /** Tells the work of each rule after each inference: a model to SLF4J at level INFO, a batch to its listener. */
        public Builder stats(boolean log) {
            stats = log;
            return this;
        }

        /**
         * Chooses what {@code InfModel.getDeductionsModel()} lists: {@code rules} for what your own rules conclude,
         * {@code useful} for all but the trivial conclusions of a profile, or {@code all} (the default).
         */
        public Builder conclusions(String which) {
            conclusions = Settings.choice("conclusions", which, Settings.Listed.values());
            return this;
        }

        public Builder conclusions(ConclusionLevel which) {
            return conclusions(which.name());
        }

        /** Lists only these predicates in {@code InfModel.getDeductionsModel()}: IRIs or prefixed names. */
        public Builder only(String... predicates) {
            only.addAll(List.of(predicates));
            return this;
        }

        /** Reads, checks and translates the rules and their imports. A profile alone needs no rules. */
        public RuleSet build() {
            Settings chosen = settings(dialect);
            return new RuleSet(Rulebase.of(read(chosen), chosen));
        }

        /**
         * Finds all that {@link #build} would refuse, all that drawing the conclusions would refuse before it reads data,
         * and likely slips. It throws for none of them. Under a {@link #dialect} that is not evaluated, such as FLD,
         * what only evaluation refuses is a warning.
         */
        public CheckReport check() {
            return check(List.of());
        }

        /** The same, and streams some data past the rules to find the names and axioms that do not fit them. */
        public CheckReport check(List<Input> data) {
            Settings chosen = settings(dialect.isEvaluated() ? dialect : Dialect.LP);
            return new CheckReport(() -> read(chosen), Input.locations(data), chosen, dialect);
        }

        /**
         * Reads one document, with the prefixes and strictness set so far. It follows no import and checks only syntax.
         * Rules in another language are given as RIF that runs with the same result.
         */
        public Document parse(Input document, Consumer<Diagnostic> warnings) {
            return RuleReader.document(document.location, settings(dialect).importer(), warnings);
        }

        /** What a path, a URL or a {@code classpath:} resource stands for, under the mappings and permissions so far. */
        public Input locate(String location) {
            return new Input(locator.given(location));
        }

        private Combination read(Settings chosen) {
            return Rulebase.read(locate(sources), locate(graphs), chosen);
        }

        private List<Location> locate(List<Function<Locator, Location>> named) {
            return named.stream().map(source -> source.apply(locator)).toList();
        }

        Settings settings(Dialect chosen) {
            return new Settings(
                    locator,
                    externals,
                    chosen,
                    profile,
                    datatypes,
                    Collections.unmodifiableMap(new LinkedHashMap<>(prefixes)),
                    strict,
                    graphChoice,
                    annotations,
                    onInconsistency,
                    failsReads,
                    engine,
                    semantics,
                    clingo,
                    threads,
                    maxFacts,
                    timeout,
                    stats,
                    conclusions,
                    List.copyOf(only));
        }
    }
}
