package org.rifjena.explain;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Severity;
import org.rifjena.explain.WhyNot.Miss;

/** An explanation, in its three forms. It is immutable, and holds nothing of the snapshot. */
public final class Report {
    final String condition;

    /** The proof, root first. It is empty if the condition does not hold. */
    public final List<Step> steps;

    /** Where the condition itself fails. */
    final @Nullable Miss failure;

    final List<Miss> closest;

    private final List<Diagnostic> warnings;
    private final List<Diagnostic> incompleteness;
    private final List<Diagnostic> inconsistencies;

    Report(String condition, List<Step> steps, @Nullable Miss failure, List<Miss> closest) {
        this.condition = condition;
        this.steps = steps;
        this.failure = failure;
        this.closest = closest;
        this.warnings = List.of();
        this.incompleteness = List.of();
        this.inconsistencies = List.of();
    }

    private Report(
            Report found,
            List<Diagnostic> warnings,
            List<Diagnostic> incompleteness,
            List<Diagnostic> inconsistencies) {
        this.condition = found.condition;
        this.steps = found.steps;
        this.failure = found.failure;
        this.closest = found.closest;
        this.warnings = warnings;
        this.incompleteness = incompleteness;
        this.inconsistencies = inconsistencies;
    }

    /** The same, with what reading the condition and searching for it brought up. */
    Report with(List<Diagnostic> ofReading, List<Diagnostic> ofSearch, List<Diagnostic> violations) {
        return new Report(this, ofReading, ofSearch, violations);
    }

    public List<Diagnostic> warnings() {
        return Stream.of(warnings, incompleteness, inconsistencies)
                .flatMap(List::stream)
                .map(message -> message.withSeverity(Severity.WARNING))
                .toList();
    }

    public boolean isComplete() {
        return incompleteness.isEmpty();
    }

    public List<Diagnostic> inconsistencies() {
        return inconsistencies;
    }

    public boolean holds() {
        return !steps.isEmpty();
    }

    public String text() {
        return TextForm.write(this);
    }

    public String json() {
        return JsonForm.write(this);
    }

    public String dot() {
        return DotForm.write(this);
    }
}
