package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Cycle;
import org.rifjena.engine.Stratification;
import org.rifjena.engine.indexed.RulePlan.Rule;
import org.rifjena.engine.indexed.RulePlan.Side;
import org.rifjena.program.Atom;

/**
 * Keeps the strata in step with the schema, and gives each task its level. What an inference has learnt of them outlives
 * the store in which it did so.
 */
final class Strata {
    /** The level of the rules that wait for nothing but a {@link Retreat}. */
    static final long EAGER = 0;

    // The order within a stratum. Nothing is sure to be absent until all that is possible has been derived.
    private static final int REVISE = 0;
    private static final int POSITIVE = 1;
    private static final int DERIVE_POSSIBLE = 2;
    private static final int REVISE_POSSIBLE = 3;
    private static final int DERIVE = 4;
    private static final int SETTLE = 5;
    private static final int PHASES = 6;

    /** Clauses that feed an equality, and wait for the others that do, since an equality has changed their answers. */
    private final Set<Integer> deferred = new HashSet<>();

    /** The cycles whose data has turned out not to be monotone, with the reason. */
    private final Map<Integer, String> demoted = new HashMap<>();

    private final RuleTallies tallies;
    private RulePlan plan;
    private Set<Atom> edges = Set.of();
    private @Nullable Stratification order;
    /** Once anything has been decided, edges are only added: one that an answer both makes and breaks is a cycle. */
    private boolean accumulates;

    private boolean aggregatesRecursively;

    Strata(RulePlan plan) {
        this.plan = plan;
        this.tallies = new RuleTallies(plan.program());
    }

    RuleTallies tallies() {
        return tallies;
    }

    RulePlan plan() {
        return plan;
    }

    Stratification order() {
        return requireNonNull(order);
    }

    /** Whether the answers may hold each other up once they are out of date, so that a change has to start afresh. */
    boolean isFragile() {
        return order != null && (!order.isFinal() || !plan.isIncremental());
    }

    /** Whether all that is derived in a fresh store stays. */
    boolean isFinal() {
        return order == null || (order.isFinal() && !aggregatesRecursively);
    }

    /** The cycle through an aggregate that a clause closes, if it closes one. */
    @Nullable
    Cycle cycle(int position) {
        Cycle cycle = aggregatesRecursively ? order().cycles().get(position) : null;
        if (cycle == null || cycle.kind() == Cycle.Kind.NEGATION) {
            return null;
        }
        String obstacle = demoted.get(cycle.component());
        return obstacle == null
                ? cycle
                : new Cycle(cycle.component(), Cycle.Kind.ROLL_UP, obstacle, cycle.testsResults());
    }

    /** Has a cycle rolled up in the stores that follow, until the data changes. */
    void demote(Cycle cycle, String obstacle) {
        demoted.put(cycle.component(), obstacle);
    }

    boolean isDemoted() {
        return !demoted.isEmpty();
    }

    boolean feedsEquality() {
        return order != null && order.feedsEquality();
    }

    void beginInference() {
        accumulates = false;
        deferred.clear();
        demoted.clear();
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
        plan = plan.under(next);
        demoted.clear();
        aggregatesRecursively = next.cycles().values().stream().anyMatch(cycle -> cycle.kind() != Cycle.Kind.NEGATION);
        return true;
    }

    /** Has the stores that follow evaluate the cycles through negation, which the data has reached. */
    void wake() {
        plan = plan.awake();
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
        return switch (rule.side()) {
            case ENVELOPE, INCLUSION -> EAGER - 3;
            case PROVISIONAL -> revises ? EAGER - 1 : EAGER - 2;
            case TRUE, POSSIBLE -> stratum(rule, revises, isEager);
            case UNDEFINED -> Long.MAX_VALUE - 1;
        };
    }

    private long stratum(Rule rule, boolean revises, boolean isEager) {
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
                : cycle(rule.position()) != null
                        ? SETTLE
                        : rule.side() == Side.POSSIBLE
                                ? (revises ? REVISE_POSSIBLE : DERIVE_POSSIBLE)
                                : (revises ? REVISE : DERIVE);
        long round = !order.feedsEquality(rule.position()) ? 2 : deferred.contains(rule.position()) ? 1 : 0;
        return ((round << Integer.SIZE) + depth + 1) * PHASES + phase;
    }
}
