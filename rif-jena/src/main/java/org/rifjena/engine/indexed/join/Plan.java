package org.rifjena.engine.indexed.join;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One order of a rule's goals, which runs as a {@link Product} where that pays, and else as nested loops. */
final class Plan {
    private final Registers frame;
    private final List<Stage> stages;
    private final int delta;
    private final int threads;
    private @Nullable Product product;
    private @Nullable Pipeline loops;

    /** @param delta the atom that reads new rows, if any */
    Plan(Registers frame, List<Stage> stages, int delta, @Nullable Product product, int threads) {
        this.frame = frame;
        this.stages = stages;
        this.delta = delta;
        this.product = product;
        this.threads = threads;
    }

    /** A product that has had to give up is not tried again. */
    void run(Run run, HeadWriter output) {
        if (product != null && product.run(run, output)) {
            return;
        }
        product = null;
        if (loops == null) {
            loops = new Pipeline(new Join(frame, stages, delta, new int[0], frame.rule.head), threads);
        }
        loops.run(run, output);
    }
}
