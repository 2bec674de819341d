package org.rifjena.engine;

import java.time.Duration;
import java.util.IdentityHashMap;
import org.rifjena.program.Origin;

/**
 * Tells a recursion that keeps making terms from work that is only large. No test can be sure of that. This one suspects
 * a rule that has made new terms in many of its runs, and gives it some time to stop. Thread-safe.
 */
final class Runaways {
    /** A rule outside a recursion makes its terms in a few runs, and a count of hops makes few terms. */
    private static final int FEW_RUNS = 6;

    private static final int FEW_TERMS = 500;
    private static final int MANY_RUNS = 100;

    private final Duration patience;
    private final IdentityHashMap<Origin, History> histories = new IdentityHashMap<>();

    /** The runs of one rule that have made terms. */
    private static final class History {
        final long since = System.nanoTime();
        long runs;
        long terms;
        boolean goesOn;
    }

    Runaways(Duration patience) {
        this.patience = patience;
    }

    Duration patience() {
        return patience;
    }

    synchronized void note(Origin rule, long newTerms) {
        History history = newTerms > 0 ? histories.computeIfAbsent(rule, first -> new History()) : histories.get(rule);
        if (history != null) {
            history.goesOn = newTerms > 0;
            history.runs += history.goesOn ? 1 : 0;
            history.terms += newTerms;
        }
    }

    synchronized boolean isRunaway(Origin rule) {
        History history = histories.get(rule);
        return history != null
                && history.goesOn
                && (history.runs >= MANY_RUNS || (history.runs >= FEW_RUNS && history.terms >= FEW_TERMS))
                && System.nanoTime() - history.since > patience.toNanos();
    }
}
