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

    private static final int FEW_GROWING_RUNS = 3;
    private static final int FEW_TERMS = 500;
    private static final int MANY_RUNS = 100;

    private final Duration patience;

    /** By clause, since a rule has one for each of its conclusions, and each runs once without any recursion. */
    private final IdentityHashMap<Object, History> histories = new IdentityHashMap<>();

    private final IdentityHashMap<Origin, History> suspects = new IdentityHashMap<>();

    /** The runs of one clause that have made terms. */
    private static final class History {
        final long since = System.nanoTime();
        long runs;
        long terms;
        /** Whether the last made more than all before it. */
        boolean accelerates;
    }

    Runaways(Duration patience) {
        this.patience = patience;
    }

    Duration patience() {
        return patience;
    }

    /** Where a recursion joins its results with each other, a single run may take hours long before it has had many. */
    synchronized void noteStart(Origin rule, Object clause) {
        History history = histories.get(clause);
        if (history != null && history.accelerates && history.runs >= FEW_GROWING_RUNS && history.terms >= FEW_TERMS) {
            suspects.put(rule, history);
        }
    }

    synchronized void noteTerms(Origin rule, Object clause, long newTerms) {
        History history =
                newTerms > 0 ? histories.computeIfAbsent(clause, first -> new History()) : histories.get(clause);
        if (history == null) {
            return;
        }
        history.accelerates = newTerms > history.terms;
        history.runs += newTerms > 0 ? 1 : 0;
        history.terms += newTerms;
        if (newTerms > 0 && (history.runs >= MANY_RUNS || (history.runs >= FEW_RUNS && history.terms >= FEW_TERMS))) {
            suspects.put(rule, history);
        } else {
            suspects.remove(rule, history);
        }
    }

    synchronized boolean isRunaway(Origin rule) {
        History history = suspects.get(rule);
        return history != null && System.nanoTime() - history.since > patience.toNanos();
    }
}
