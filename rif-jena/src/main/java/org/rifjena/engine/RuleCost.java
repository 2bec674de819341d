package org.rifjena.engine;

import java.util.List;
import java.util.stream.Stream;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Origin;

/**
 * The work of one source rule.
 *
 * @param firings how often its condition was met
 * @param newFacts how many of those firings gave a fact that was not known
 */
public record RuleCost(Origin origin, long nanos, long firings, long newFacts) {
    /** Stands for the time of inference that is no rule's. */
    public static final Origin REST = new Origin(Origin.Kind.AXIOM, "equality, deletion and scheduling", Span.NONE);

    /** The costs of the rules, and then what they leave of the whole time. */
    public static List<RuleCost> withRest(List<RuleCost> costs, long allNanos) {
        long rest = allNanos - costs.stream().mapToLong(RuleCost::nanos).sum();
        return Stream.concat(costs.stream(), Stream.of(new RuleCost(REST, Math.max(0, rest), 0, 0)))
                .toList();
    }
}
