package org.rifjena.stable;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rifjena.backend.clingo.ClingoRun;
import org.rifjena.backend.clingo.ClingoSolver;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/** The stable models of a program over some data. Each method that asks about them starts a search of its own. */
public final class StableModels {
    private final Snapshot certain;
    private final Grounding grounding;
    private final boolean isViolated;
    private final List<Diagnostic> warnings;
    private final ClingoSolver clingo;
    private final Runnable poll;
    private final SearchCosts costs;

    StableModels(
            Snapshot certain,
            Grounding grounding,
            boolean isViolated,
            List<Diagnostic> warnings,
            ClingoSolver clingo,
            Budget budget,
            SearchCosts costs) {
        this.costs = costs;
        this.certain = certain;
        this.grounding = grounding;
        this.isViolated = isViolated;
        this.warnings = warnings;
        this.clingo = clingo;
        this.poll = () -> budget.poll(SearchCosts.SEARCH);
    }

    /** What holds before any choice is made. If it is inconsistent, there is no model. */
    public Snapshot certain() {
        return with(new BitSet());
    }

    private boolean needsNoSearch() {
        return isViolated || grounding.program().size() == 0;
    }

    public long count() {
        return needsNoSearch() ? (isViolated ? 0 : 1) : costs.timed(() -> clingo.count(grounding.program(), poll));
    }

    /** The models, each found when it is asked for. Closing the stream ends the search. */
    public Stream<Snapshot> stream() {
        if (needsNoSearch()) {
            return Stream.of(certain()).limit(count());
        }
        ClingoRun run = clingo.models(grounding.program(), poll);
        return Stream.generate(() -> costs.timed(run::next))
                .takeWhile(Optional::isPresent)
                .map(atoms -> with(atoms.orElseThrow()))
                .onClose(run::close);
    }

    /** What holds in every model. If there is none, what is certain, with an inconsistency. */
    Snapshot consequences() {
        return needsNoSearch()
                ? certain()
                : costs.timed(() -> clingo.consequences(grounding.program(), poll))
                        .map(this::with)
                        .orElseGet(() -> new StableModel(
                                certain, fact -> false, List.of(Atom.row(Relation.NO_MODEL)), warnings));
    }

    private Snapshot with(BitSet atoms) {
        return new StableModel(certain, fact -> atoms.get(grounding.number(fact)), List.of(), warnings);
    }
}
