package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Stratification;
import org.rifjena.engine.indexed.RulePlan.Rule;
import org.rifjena.engine.indexed.RulePlan.Side;
import org.rifjena.program.Atom;

/**
 * Keeps the strata in step with the schema, and gives each task its level. What an inference has learnt of them outlives
 * the store in which it did so.
 */
final class Strata {
    /** The level of the rules that wait for nothing. */
    static final long EAGER = 0;

    // The order within a stratum. Nothing is sure to be absent until all that is possible has been derived.
    private static final int REVISE = 0;
    private static final int POSITIVE = 1;
    private static final int DERIVE_POSSIBLE = 2;
    private static final int REVISE_POSSIBLE = 3;
    private static final int DERIVE = 4;
    private static final int PHASES = 5;

    /** Clauses that feed an equality, and wait for the others that do, since an equality has changed their answers. */
    private final Set<Integer> deferred = new HashSet<>();

    private RulePlan plan;
    private Set<Atom> edges = Set.of();
    private @Nullable Stratification order;
    /** Once anything has been decided, edges are only added: one that an answer both makes and breaks is a cycle. */
    private boolean accumulates;

    Strata(RulePlan plan) {
        this.plan = plan;
    }

    RulePlan plan() {
        return plan;
    }

    Stratification order() {
        return requireNonNull(order);
    }

    /** Whether the answers may hold each other up once they are out of date, so that a change has to start afresh. */
    boolean isFragile() {
        return order != null && (!order.isFinal() || !plan.cyclic().isEmpty());
    }

    boolean isFinal() {
        return order == null || order.isFinal();
    }

    boolean feedsEquality() {
        return order != null && order.feedsEquality();
    }

    void beginInference() {
        accumulates = false;
        deferred.clear();
    }

    /** Takes the edges of the present schema, and says whether the strata have changed. It throws for a bad cycle. */
    boolean follow(Set<Atom> present, UnaryOperator<Node> representative) {
        if (accumulates) {
            edges.forEach(edge -> present.add(edge.map(representative)));
        }
        accumulates = true;
        if (order != null && present.equals(edges)) {
            return false;
        }
        Stratification next = Stratification.wellFounded(plan.program(), present, representative);
        next.check(true);
        order = next;
        edges = present;
        plan = next.cyclic().equals(plan.cyclic()) ? plan : plan.with(next.cyclic());
        return true;
    }

    /** Puts these clauses after the others that feed an equality. It throws if that has been tried. */
    void defer(Set<Integer> positions) {
        for (int position : positions) {
            if (!deferred.add(position)) {
                throw order().selfDefeating(position);
            }
        }
    }

    /**
     * The level at which a rule derives, or at which it revises what it has derived.
     *
     * @param isEager whether positive rules run as soon as they can, and not in their strata
     */
    long level(Rule rule, boolean revises, boolean isEager) {
        if (rule.side() == Side.UNDEFINED) {
            return Long.MAX_VALUE - 1;
        }
        boolean isMonotone = rule.clause().isMonotone();
        if (order == null || rule.position() == RulePlan.ADDED || (isMonotone && (isEager || order.feedsEquality()))) {
            return isMonotone ? EAGER : EAGER + 1;
        }
        int depth = order.feedsEquality() ? order.negationDepth(rule.position()) : order.depth(rule.position());
        if (isMonotone && depth == 0) {
            return EAGER;
        }
        int phase = isMonotone
                ? POSITIVE
                : rule.side() == Side.POSSIBLE
                        ? (revises ? REVISE_POSSIBLE : DERIVE_POSSIBLE)
                        : (revises ? REVISE : DERIVE);
        long round = !order.feedsEquality(rule.position()) ? 2 : deferred.contains(rule.position()) ? 1 : 0;
        return ((round << Integer.SIZE) + depth + 1) * PHASES + phase;
    }
}
