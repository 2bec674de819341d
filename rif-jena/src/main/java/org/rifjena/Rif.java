package org.rifjena;

import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.query.Dataset;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.external.Externals;
import org.rifjena.infgraph.RifInfGraph;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Dialect;
import org.rifjena.model.Profile;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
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

    /**
     * Collects rules and options, in any order. An option that the command line also has takes the same name here.
     * A builder is for one thread.
     */
    public static final class Builder {
        private final Settings.Builder settings = Settings.builder();
        private final List<Function<Locator, Location>> sources = new ArrayList<>();
        private final List<Function<Locator, Location>> graphs = new ArrayList<>();

        private Builder() {}

        /** Adds a document from a path, a URL or a {@code classpath:} resource. The web needs {@link #allowRemote}. */
        public Builder rules(String location) {
            sources.add(locator -> locator.given(location));
            return this;
        }

        /** Adds a document from a file. */
        public Builder rules(Path file) {
            return source(Location.of(file));
        }

        /** Adds a document from a URL, such as one that a class loader gave. */
        public Builder rules(URL url) {
            return rules(url.toString());
        }

        /** Adds a document from a stream, which {@link #build} reads to its end and leaves open. */
        public Builder rules(InputStream in) {
            return source(Location.ofStream("<stream " + (sources.size() + 1) + ">", in));
        }

        /** Adds a document from the class path. Its relative imports are found there too. */
        public Builder rulesFromClassPath(String resource) {
            return source(Location.ofClassPath(resource));
        }

        /** Adds the document that is this text. Its relative imports start from the working directory. */
        public Builder rulesFromString(String text) {
            return source(Location.ofText("<string " + (sources.size() + 1) + ">", text));
        }

        private Builder source(Location location) {
            sources.add(locator -> location);
            return this;
        }

        /**
         * Adds RDF, such as an ontology, that every model and dataset of these rules includes as if it were imported.
         * It is read once, from a path, a URL or a {@code classpath:} resource.
         */
        public Builder data(String location) {
            graphs.add(locator -> locator.given(location));
            return this;
        }

        /** Adds RDF from a file, as {@link #data(String)} does. */
        public Builder data(Path file) {
            graphs.add(locator -> Location.of(file));
            return this;
        }

        /** Lets the rules call these functions, predicates and frames, beside any that were added before. */
        public Builder externals(Externals externals) {
            settings.externals(externals);
            return this;
        }

        /** Refuses rules that are outside a dialect. By default it is {@link Dialect#LP}, all that can be evaluated. */
        public Builder dialect(Dialect dialect) {
            settings.dialect(dialect);
            return this;
        }

        /** Sets the profile of the data. By default it is the highest that the rules import with, else Simple. */
        public Builder profile(Profile profile) {
            settings.profile(profile);
            return this;
        }

        /** Sets the profile by its IRI, or by a name such as {@code rdfs} or {@code owl-rdf-based}. */
        public Builder profile(String name) {
            settings.profile(name);
            return this;
        }

        /** Sets the IRIs of the datatypes that are recognised, in place of those of the profile. */
        public Builder datatypes(Set<String> iris) {
            settings.datatypes(iris);
            return this;
        }

        /** Reads a URL from a path or another URL; or, if that is a folder, every URL that starts with this one. */
        public Builder map(String url, String location) {
            settings.locator(locator -> locator.map(url, location));
            return this;
        }

        /** Reads a URL from a file; or, if that is a folder, every URL that starts with this one. */
        public Builder map(String url, Path file) {
            return map(url, file.toString());
        }

        /** Lets a model be imported by an IRI. It is copied when it is imported. */
        public Builder map(String iri, Model graph) {
            settings.locator(locator -> locator.graph(iri, graph.getGraph()));
            return this;
        }

        /** Lets each named graph of a dataset be imported by its name. It is copied when it is imported. */
        public Builder map(Dataset dataset) {
            settings.locator(locator -> locator.dataset(dataset.asDatasetGraph()));
            return this;
        }

        /** Lets rules, imports and JSON-LD contexts be fetched over HTTP. Off by default. */
        public Builder allowRemote(boolean allow) {
            settings.locator(locator -> locator.allowRemote(allow));
            return this;
        }

        /** Declares a prefix for documents and queries that do not declare it themselves. */
        public Builder prefix(String name, String iri) {
            settings.prefix(name, iri);
            return this;
        }

        /** Makes departures from standard RIF errors. By default they are warnings. */
        public Builder strict(boolean strict) {
            settings.strict(strict);
            return this;
        }

        /**
         * Chooses the graphs of a dataset that the rules see: {@code default} (the default), {@code union}, a list of
         * IRIs, or {@code each} and the IRIs of the graphs that all others share.
         */
        public Builder graphs(String... choice) {
            settings.graphs(GraphChoice.parse(List.of(choice)));
            return this;
        }

        /** Loads the frames of annotations as facts. Off by default. */
        public Builder annotations(boolean load) {
            settings.annotations(load);
            return this;
        }

        /**
         * With {@code fail}, an inconsistent model refuses to be read, and a dataset refuses a commit that adds a
         * violation. With {@code warn}, neither does. By default a model can be read and a commit is refused. {@code
         * InfModel.validate()} reports an inconsistency in any case.
         */
        public Builder onInconsistency(String action) {
            settings.onInconsistency(action);
            return this;
        }

        /** Chooses {@code indexed} (the default), or {@code jena}, which is Jena's own engine and much slower. */
        public Builder engine(String name) {
            settings.engine(name);
            return this;
        }

        /** Sets how many threads the indexed engine may use. By default, one for each processor. */
        public Builder threads(int count) {
            settings.threads(count);
            return this;
        }

        /** Limits the number of derived facts. By default, reasoning stops before the heap is full. */
        public Builder maxFacts(long count) {
            settings.maxFacts(count);
            return this;
        }

        /** Limits the time of each inference. By default there is no limit. */
        public Builder timeout(Duration limit) {
            settings.timeout(limit);
            return this;
        }

        /** Logs the work of each rule after each inference in a model, through SLF4J at level INFO. */
        public Builder stats(boolean log) {
            settings.stats(log);
            return this;
        }

        /**
         * Chooses what {@code InfModel.getDeductionsModel()} lists: {@code rules} for what your own rules conclude,
         * {@code useful} for all but the trivial conclusions of a profile, or {@code all} (the default).
         */
        public Builder conclusions(String which) {
            settings.conclusions(which);
            return this;
        }

        /** Lists only these predicates in {@code InfModel.getDeductionsModel()}: IRIs or prefixed names. */
        public Builder only(String... predicates) {
            List.of(predicates).forEach(settings::only);
            return this;
        }

        /** Reads, checks and translates the rules and their imports. A profile alone needs no rules. */
        public RuleSet build() {
            Settings chosen = settings.build();
            return new RuleSet(Rulebase.load(locate(sources, chosen), locate(graphs, chosen), chosen));
        }

        private static List<Location> locate(List<Function<Locator, Location>> sources, Settings settings) {
            return sources.stream()
                    .map(source -> source.apply(settings.locator()))
                    .toList();
        }
    }
}
