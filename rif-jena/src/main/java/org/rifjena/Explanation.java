package org.rifjena;

import java.util.List;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.explain.Report;

/**
 * Why a condition holds: a proof without cycles, from the rules down to asserted triples. Or why it does not: the rules
 * that came closest, each with the first condition that failed. Immutable and thread-safe.
 */
public final class Explanation {
    private final Report report;

    Explanation(Report report) {
        this.report = report;
    }

    /** Whether there is a proof. */
    public boolean holds() {
        return report.holds();
    }

    /** As that of a query for the condition. A triple is either in the model or not, and never unknown. */
    public Answers.Verdict verdict() {
        return holds()
                ? Answers.Verdict.YES
                : report.incompleteness().isEmpty() ? Answers.Verdict.NO : Answers.Verdict.UNKNOWN;
    }

    /** The proof, with its root first and each step once, as {@link #text} numbers them. Empty if there is none. */
    public List<ProofStep> steps() {
        return ProofStep.of(report.steps());
    }

    /** The form for a person. */
    public String text() {
        return report.text();
    }

    /** The form for a program, which {@code docs/explain.md} describes. */
    public String json() {
        return report.json();
    }

    /** A graph in the DOT language of Graphviz. */
    public String dot() {
        return report.dot();
    }

    /** What reading the condition had to warn of, and any reason why it may be entailed though it is not derived. */
    public List<Diagnostic> warnings() {
        return report.warnings();
    }

    /** The violations and clashes that came to light in deriving the condition, as errors. A proof stands all the same. */
    public List<Diagnostic> inconsistencies() {
        return report.inconsistencies();
    }

    @Override
    public String toString() {
        return text();
    }
}
