package org.rifjena.cli;

import org.rifjena.Answers;
import org.rifjena.diagnostic.RifException;

/** What the process tells its caller. */
final class ExitStatus {
    /** Done, or yes. */
    static final int DONE = 0;

    static final int NO = 1;

    /** Bad input or usage. */
    static final int BAD_INPUT = 2;

    /** A limit was reached, or the answer is unknown. */
    static final int LIMIT = 3;

    static final int INCONSISTENT = 4;

    private ExitStatus() {}

    static int of(RifException failure) {
        return switch (failure.kind()) {
            case INPUT -> BAD_INPUT;
            case LIMIT -> LIMIT;
            case INCONSISTENT -> INCONSISTENT;
        };
    }

    static int of(Answers.Verdict verdict) {
        return switch (verdict) {
            case YES -> DONE;
            case NO -> NO;
            case UNKNOWN -> LIMIT;
        };
    }
}
