package org.rifjena.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Identity;
import org.rifjena.program.Origin;

/**
 * Finds how far clauses get towards a fact that does not hold. Goals are tried in the clause's own order, which is the
 * one in which it asks for what is derived on demand: so a goal that fails does so in the whole model.
 */
final class Attempts {
    /** The most matches that are tried for one clause. */
    private static final int EFFORT = 20_000;

    /** The most clauses that are tried within the helpers of one. */
    private static final int HELPERS = 500;

    /**
     * The furthest that a rule got. Its goals have their values, where they have any.
     *
     * @param clause the clause that holds the failed goal, which may define a helper of the rule
     */
    record Attempt(Origin origin, Map<Node, Node> values, List<Goal> met, Goal failed, Clause clause, int left) {}

    /** Most conditions met, then fewest left. */
    static final Comparator<Attempt> CLOSEST =
            Comparator.<Attempt>comparingInt(attempt -> -attempt.met().size()).thenComparingInt(Attempt::left);

    private final Solver solver;
    private final Definers definers;
    private final Wording wording;
    private final Set<Atom> open = new HashSet<>();
    private int helpersLeft;

    Attempts(Solver solver, Definers definers, Wording wording) {
        this.solver = solver;
        this.definers = definers;
        this.wording = wording;
    }

    /** The best attempt of each rule that has one of these clauses. A fact makes no attempt. */
    List<Attempt> of(List<Clause> clauses, List<Atom> patterns) {
        Map<Origin, Attempt> best = new LinkedHashMap<>();
        for (Clause clause : clauses) {
            for (Atom pattern : patterns) {
                helpersLeft = HELPERS;
                attempt(clause, pattern)
                        .ifPresent(found -> best.merge(found.origin(), found, BinaryOperator.minBy(CLOSEST)));
            }
        }
        return best.values().stream().sorted(CLOSEST).toList();
    }

    private Optional<Attempt> attempt(Clause clause, Atom pattern) {
        Map<Node, Node> binding = solver.match(clause.head().terms(), pattern.terms(), Map.of());
        if (binding == null) {
            return Optional.empty();
        }
        Search search = new Search(order(clause, binding.keySet()), binding);
        search.from(0, binding);
        if (search.depth == search.goals.size()) {
            return Optional.empty();
        }
        Map<Node, Node> values = search.furthest;
        List<Goal> goals = search.goals.stream()
                .map(goal -> goal.map(term -> values.getOrDefault(term, term)))
                .toList();
        List<Goal> met = goals.subList(0, search.depth).stream()
                .filter(this::isCondition)
                .toList();
        Goal failed = goals.get(search.depth);
        int left = goals.size() - search.depth;
        Clause bound = clause.map(term -> values.getOrDefault(term, term));
        if (definers.isHelper(failed)) {
            return within(solver.stored((Atom) failed)).map(inner -> {
                Origin origin = Definers.isViolation(failed) ? inner.origin() : clause.origin();
                Map<Node, Node> all = new HashMap<>(inner.origin().equals(origin) ? inner.values() : Map.of());
                all.putAll(values);
                List<Goal> both =
                        Stream.concat(met.stream(), inner.met().stream()).toList();
                return new Attempt(origin, all, both, inner.failed(), inner.clause(), left - 1 + inner.left());
            });
        }
        boolean isShown = isCondition(failed) || (failed instanceof Call call && call.procedure() instanceof Construct);
        return isShown ? Optional.of(new Attempt(clause.origin(), values, met, failed, bound, left)) : Optional.empty();
    }

    private Optional<Attempt> within(Atom helper) {
        if (!open.add(helper)) {
            return Optional.empty();
        }
        List<Attempt> found = new ArrayList<>();
        for (Clause clause : definers.of(helper)) {
            if (!clause.body().isEmpty() && helpersLeft-- > 0) {
                attempt(clause, helper).ifPresent(found::add);
            }
        }
        open.remove(helper);
        return found.stream().min(CLOSEST);
    }

    private boolean isCondition(Goal goal) {
        return goal instanceof Call call
                ? wording.isWritten(call) || call.procedure() instanceof Identity
                : !Definers.isGuard(goal);
    }

    /** The goals in their order, except that a call waits for its arguments, and a known term is taken apart first. */
    private static List<Goal> order(Clause clause, Set<Node> given) {
        return GoalOrder.of(
                clause.body(),
                new HashSet<>(given),
                goal -> Definers.isGuard(goal) || (goal instanceof Call call && call.procedure() instanceof Construct)
                        ? 0
                        : 1);
    }

    /** A depth-first join that remembers its deepest point. */
    private final class Search {
        final List<Goal> goals;
        Map<Node, Node> furthest;
        int depth;
        int effort = EFFORT;

        Search(List<Goal> goals, Map<Node, Node> start) {
            this.goals = goals;
            this.furthest = start;
        }

        void from(int position, Map<Node, Node> binding) {
            if (position > depth) {
                depth = position;
                furthest = binding;
            }
            if (position < goals.size()) {
                Iterator<Map<Node, Node>> ways = solver.extend(goals.get(position), binding);
                // The first match is always followed, so the goal after the deepest point has none.
                for (boolean first = true;
                        depth < goals.size() && (first || effort-- > 0) && ways.hasNext();
                        first = false) {
                    from(position + 1, ways.next());
                }
            }
        }
    }
}
