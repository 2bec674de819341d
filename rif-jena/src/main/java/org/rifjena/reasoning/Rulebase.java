package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Stratification;
import org.rifjena.imports.Combination;
import org.rifjena.imports.Directives;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Term;
import org.rifjena.stable.StableEngine;
import org.rifjena.translate.Gap;
import org.rifjena.translate.Translation;
import org.rifjena.translate.Translator;
import org.rifjena.view.RdfView;

/** Rules that have been loaded, checked and translated, with their settings. All reasoning starts here. Immutable. */
public final class Rulebase {
    private final Settings settings;
    private final Combination combination;
    private final Builtins builtins;
    private final List<Diagnostic> warnings;
    private final Map<String, String> prefixes;
    private final Translation translation;
    private final RdfView view;
    private final Listing listing;
    private @Nullable Supplier<Engine> engines;

    private Rulebase(Settings settings, Combination combination, Builtins builtins) {
        this.settings = settings;
        this.combination = combination;
        this.builtins = builtins;
        this.warnings = check(
                combination,
                settings,
                checker -> checker.checkForEvaluation(
                        combination.documents(), settings.dialectOf(combination.documents())));
        this.prefixes = combination.prefixes();
        this.translation = translator(null).translate();
        this.view = new RdfView(translation.program(), combination.profile().isOwl(), combination::sees);
        this.listing = new Listing(settings, combination, prefixes);
    }

    /** Reads rules with their imports, and data that stays with them as the graphs that they import do. */
    public static Combination read(List<Location> rules, List<Location> data, Settings settings) {
        Combination combination = settings.importer().load(rules);
        for (Location graph : data) {
            combination = combination.withGraph(graph);
        }
        return combination;
    }

    /** Checks and translates what has been {@link #read}, or throws a {@link RifException} with every fault. */
    public static Rulebase of(Combination combination, Settings settings) {
        return new Rulebase(settings, combination, Builtins.of(settings.externals()));
    }

    /**
     * The warnings of reading and checking, or a {@link RifException} if there is an error.
     *
     * @param inDialect holds the documents to a dialect
     */
    public static List<Diagnostic> check(
            Combination combination, Settings settings, Function<Checker, List<Diagnostic>> inDialect) {
        List<Diagnostic> found = new ArrayList<>(combination.warnings());
        Checker checker = new Checker(Builtins.of(settings.externals()));
        found.addAll(inDialect.apply(checker));
        if (settings.strict()) {
            found.addAll(checker.checkDeclared(combination.documents()));
        }
        if (found.stream().anyMatch(Diagnostic::isError)) {
            throw new RifException(RifException.Kind.INPUT, found);
        }
        return List.copyOf(found);
    }

    /** With the rules, graphs and profile that data brings in. If it brings nothing, this very rulebase. */
    Rulebase with(Directives data) {
        return with(data, combination.locator());
    }

    /** The same, with another locator for what the data names. */
    public Rulebase with(Directives data, Locator locator) {
        Combination more = combination.with(data, locator);
        return more.equals(combination) ? this : new Rulebase(settings, more, builtins);
    }

    public Settings settings() {
        return settings;
    }

    public Combination combination() {
        return combination;
    }

    /** The externals that users' rules may call. */
    public Builtins builtins() {
        return builtins;
    }

    /** The merge of the imported graphs. */
    public Graph imported() {
        return combination.imported();
    }

    /** The prefixes of the documents and of the settings. Of two with one name, the earlier holds. */
    public Map<String, String> prefixes() {
        return Collections.unmodifiableMap(prefixes);
    }

    /** What reading and checking the rules had to warn of. */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** A translator of the rules, with as much of the profile as they and a goal read. */
    public Translator translator(@Nullable Term goal) {
        Set<Translator.Option> options = EnumSet.of(Translator.Option.SPELLINGS);
        if (isStable()) {
            options.add(Translator.Option.WHOLE);
        }
        if (settings.annotations()) {
            options.add(Translator.Option.ANNOTATIONS);
        }
        if (settings.conclusions() == Settings.Listed.RULES) {
            options.add(Translator.Option.TRACE);
        }
        return new Translator(
                combination.documents(),
                combination.profileDocuments(goal),
                builtins.with(combination.procedures()),
                options);
    }

    /** The translation without a goal. */
    public Translation translation() {
        return translation;
    }

    /** An engine for the program of {@link #translation()}, under the well-founded semantics. */
    synchronized Engine newEngine() {
        if (engines == null) {
            engines = settings.engines(translation.program(), settings.threads());
        }
        return engines.get();
    }

    /** Throws if the RDF conclusions cannot be listed, so that only a query can reach them. */
    public void requireListable() {
        if (!translation.gaps().isEmpty()) {
            throw new RifException(
                    RifException.Kind.INPUT,
                    translation.gaps().stream().map(Gap::cause).distinct().toList());
        }
    }

    /** Throws all that drawing the conclusions would, whatever the data. */
    public void requireRunnable() {
        requireListable();
        if (isStable()) {
            StableEngine.check(translation.program());
        } else {
            Stratification.check(translation.program(), settings.engine() != Settings.EngineKind.JENA);
        }
    }

    public boolean isStable() {
        return settings.isStable(combination.documents());
    }

    /** Throws if the semantics is the stable one, which something does not support. */
    public void requireWellFounded(String what) {
        if (isStable()) {
            throw new RifException(StableCode.NOT_UNDER_STABLE.at(Span.NONE, what));
        }
    }

    /** How the program of {@link #translation()} meets RDF. */
    public RdfView view() {
        return view;
    }

    /** Which conclusions the settings ask to have listed. */
    public Listing listing() {
        return listing;
    }
}
