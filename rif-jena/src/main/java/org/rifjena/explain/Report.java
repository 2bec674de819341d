package org.rifjena.explain;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Severity;
import org.rifjena.explain.WhyNot.Miss;

/**
 * An explanation, in its three forms. It is immutable, and holds nothing of the snapshot.
 *
 * @param steps the proof, root first. It is empty if the condition does not hold
 * @param failure where the condition itself fails
 */
public record Report(
        String condition,
        List<Step> steps,
        @Nullable Miss failure,
        List<Miss> closest,
        List<Diagnostic> ofReading,
        List<Diagnostic> incompleteness,
        List<Diagnostic> inconsistencies) {
    Report(String condition, List<Step> steps, @Nullable Miss failure, List<Miss> closest) {
        this(condition, steps, failure, closest, List.of(), List.of(), List.of());
    }

    /** The same, with what reading the condition and searching for it brought up. */
    Report with(List<Diagnostic> warnings, List<Diagnostic> ofSearch, List<Diagnostic> violations) {
        return new Report(condition, steps, failure, closest, warnings, ofSearch, violations);
    }

    public List<Diagnostic> warnings() {
        return Stream.of(ofReading, incompleteness, inconsistencies)
                .flatMap(List::stream)
                .map(message -> message.withSeverity(Severity.WARNING))
                .toList();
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
