package org.rifjena.infgraph;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphEventManager;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.reasoning.Materialisation;

/** Sends Jena's events for the conclusions that come and go, to the listeners of a deductions graph. Thread-safe. */
final class DeductionEvents {
    private final Graph deductions;
    private final Object lock;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private volatile @Nullable Materialisation told;
    private boolean isTelling;

    /** @param lock the one that writers hold, which a listener may become */
    DeductionEvents(Graph deductions, Object lock) {
        this.lock = lock;
        this.deductions = deductions;
    }

    boolean areWanted() {
        return deductions.getEventManager().listening();
    }

    /** Takes the closure that is now current. What a listener's own writes change is told after the rest. */
    void advanceTo(Materialisation now) {
        if (now.equals(told)) {
            return;
        }
        synchronized (lock) {
            Materialisation before = told;
            told = now;
            if (before != null && areWanted()) {
                enqueue(before, now);
                tell();
            }
        }
    }

    private void enqueue(Materialisation before, Materialisation now) {
        Set<Triple> suspects = new LinkedHashSet<>();
        now.mayListOtherwise(before, suspects::add);
        GraphEventManager events = deductions.getEventManager();
        suspects.stream()
                .filter(triple -> before.lists(triple) && !now.lists(triple))
                .forEach(triple -> waiting.add(() -> events.notifyDeleteTriple(deductions, triple)));
        suspects.stream()
                .filter(triple -> now.lists(triple) && !before.lists(triple))
                .forEach(triple -> waiting.add(() -> events.notifyAddTriple(deductions, triple)));
    }

    private void tell() {
        if (isTelling) {
            return;
        }
        isTelling = true;
        try {
            while (!waiting.isEmpty()) {
                waiting.remove().run();
            }
        } finally {
            isTelling = false;
        }
    }
}
