package org.rifjena.backend.clingo;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The clingo solver. Each search is a process of its own.
 *
 * @param command a path, or a name on the {@code PATH}
 */
public record ClingoSolver(String command) {
    public static final ClingoSolver ON_PATH = new ClingoSolver("clingo");

    /**
     * Starts a search for all models, which the caller must close.
     *
     * @param poll is run while waiting, and ends the search by throwing
     */
    public ClingoRun models(GroundProgram program, Runnable poll) {
        return new ClingoRun(command, List.of(), program, poll);
    }

    /** The atoms that hold in every model, or nothing if there is no model. */
    public Optional<BitSet> consequences(GroundProgram program, Runnable poll) {
        List<String> options = List.of("--enum-mode=cautious", "--quiet=1");
        try (ClingoRun run = new ClingoRun(command, options, program, poll)) {
            Optional<BitSet> last = Optional.empty();
            for (Optional<BitSet> next = run.next(); next.isPresent(); next = run.next()) {
                last = next;
            }
            return last;
        }
    }

    public long count(GroundProgram program, Runnable poll) {
        try (ClingoRun run = new ClingoRun(command, List.of("--quiet=2"), program, poll)) {
            return run.count();
        }
    }
}
