package org.rifjena.stable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/** The work that the well-founded engine does not see: the instances that go to clingo, and the time of the search. */
final class SearchCosts {
    static final Origin SEARCH = new Origin(Origin.Kind.AXIOM, "stable-models", Span.NONE);

    private final Predicate<Clause> isPreparatory;
    private final Map<Origin, Long> instances = new ConcurrentHashMap<>();
    private final LongAdder nanos = new LongAdder();
    private final LongAdder steps = new LongAdder();

    SearchCosts(Program program) {
        this.isPreparatory = program.preparatory();
    }

    /** An instance whose condition is met under some choice counts as a firing. */
    void count(Clause clause) {
        if (!isPreparatory.test(clause)) {
            instances.merge(clause.origin(), 1L, Long::sum);
        }
    }

    /** Runs a grounding, with the inferences in it, or a step of a search. */
    <T> T timed(Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            nanos.add(System.nanoTime() - start);
            steps.increment();
        }
    }

    List<RuleCost> addTo(List<RuleCost> wellFounded) {
        List<RuleCost> costs = new ArrayList<>();
        long own = nanos.sum();
        for (RuleCost cost : wellFounded) {
            long firings = cost.firings() + instances.getOrDefault(cost.origin(), 0L);
            costs.add(new RuleCost(cost.origin(), cost.nanos(), firings, cost.newFacts()));
            own -= cost.nanos();
        }
        costs.add(new RuleCost(SEARCH, Math.max(0, own), steps.sum(), 0));
        costs.sort(Comparator.comparingLong(RuleCost::nanos).reversed());
        return costs;
    }
}
