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
    final List<Step> steps;

    /** Where the condition itself fails. */
    final @Nullable Miss failure;

    final List<Miss> closest;

    private final List<Diagnostic> warnings;

    Report(String condition, List<Step> steps, @Nullable Miss failure, List<Miss> closest) {
        this(condition, steps, failure, closest, List.of());
    }

    private Report(
            String condition, List<Step> steps, @Nullable Miss failure, List<Miss> closest, List<Diagnostic> warnings) {
        this.warnings = warnings;
        this.condition = condition;
        this.steps = steps;
        this.failure = failure;
        this.closest = closest;
    }

    /** The same, with these as further warnings. */
    Report with(List<Diagnostic> more) {
        Stream<Diagnostic> added = more.stream().map(message -> message.withSeverity(Severity.WARNING));
        return new Report(
                condition,
                steps,
                failure,
                closest,
                Stream.concat(warnings.stream(), added).toList());
    }

    public List<Diagnostic> warnings() {
        return warnings;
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
