package org.rifjena.spi;

import org.rifjena.Answers;
import org.rifjena.diagnostic.RifException;

/** What a command tells its caller. */
public final class ExitStatus {
    /** Done, or yes. */
    public static final int DONE = 0;

    public static final int NO = 1;

    /** Bad input or usage. */
    public static final int BAD_INPUT = 2;

    /** A limit was reached, or the answer is unknown. */
    public static final int LIMIT = 3;

    public static final int INCONSISTENT = 4;

    private ExitStatus() {}

    public static int of(RifException failure) {
        return switch (failure.kind()) {
            case INPUT -> BAD_INPUT;
            case LIMIT -> LIMIT;
            case INCONSISTENT -> INCONSISTENT;
        };
    }

    public static int of(Answers.Verdict verdict) {
        return switch (verdict) {
            case YES -> DONE;
            case NO -> NO;
            case UNKNOWN -> LIMIT;
        };
    }
}
