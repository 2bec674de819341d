package org.rifjena;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.imports.Combination;
import org.rifjena.io.Location;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Dialect;
import org.rifjena.reasoning.DataFiles;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.survey.Survey;

/** What checking some rules found. Immutable. */
public final class CheckReport {
    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private @Nullable Dialect leastDialect;
    private boolean isStable;

    /** @param dialect the one that was asked about, for which the settings have LP if it is not evaluated */
    CheckReport(Supplier<Combination> reader, List<Location> data, Settings settings, Dialect dialect) {
        try {
            Combination combination = reader.get();
            Optional<Rulebase> rules = load(combination, settings, dialect);
            Checker checker = new Checker(Builtins.of(settings.externals()));
            found.addAll(checker.lint(combination.documents().stream()
                    .filter(document -> !RuleFile.isTranslated(document))
                    .toList()));
            if (!data.isEmpty()) {
                found.addAll(survey(
                        combination, rules, new DataFiles(data, settings, combination.prefixes(), found::addAll)));
            }
            leastDialect = checker.leastDialect(combination.documents()).orElse(null);
        } catch (RifException failure) {
            found.addAll(failure.diagnostics());
        }
    }

    /** Under a dialect that is not evaluated the question is only whether the rules are in it, so a refusal warns. */
    private Optional<Rulebase> load(Combination combination, Settings settings, Dialect dialect) {
        if (dialect.isEvaluated()) {
            Rulebase rules = Rulebase.of(combination, settings);
            isStable = rules.isStable();
            found.addAll(rules.warnings());
            rules.requireRunnable();
            return Optional.of(rules);
        }
        found.addAll(Rulebase.check(combination, settings, checker -> checker.check(combination.documents(), dialect)));
        try {
            return load(combination, settings, settings.dialect());
        } catch (RifException refusal) {
            refusal.diagnostics().forEach(message -> found.add(message.withSeverity(Severity.WARNING)));
            return Optional.empty();
        }
    }

    private static List<Diagnostic> survey(Combination combination, Optional<Rulebase> rules, TripleSource data) {
        if (rules.isPresent()) {
            Function<Rulebase, Survey> start = all -> {
                all.requireRunnable();
                return new Survey(all.combination());
            };
            return data.load(rules.get(), start, unused -> {}).warnings();
        }
        Survey survey = new Survey(combination);
        data.send(survey);
        return survey.warnings();
    }

    /** Whether there is no error. */
    public boolean ok() {
        return found.stream().noneMatch(Diagnostic::isError);
    }

    /** The errors, and the warnings. Likely slips are looked for only in rules that have no error. */
    public List<Diagnostic> diagnostics() {
        return List.copyOf(found);
    }

    /** Whether the rules would run under the stable semantics, which a {@link RifDataset} does not support. */
    public boolean isStable() {
        return isStable;
    }

    /** The first of Core, BLD, LP and FLD that holds the rules, unless there is an error. */
    public Optional<Dialect> leastDialect() {
        return Optional.ofNullable(leastDialect);
    }
}
