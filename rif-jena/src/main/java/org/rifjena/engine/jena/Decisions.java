package org.rifjena.engine.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Aggregates;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Stratification;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/**
 * Decides negations and aggregates for the searches of one inference, a stratum at a time. An equality or a profile can
 * change an answer after it was given. So all are checked at the end, and the next search starts with the corrections.
 */
final class Decisions {
    private record Match(ReteStage stage, Runnable firing) {}

    /** @param result nothing where the goal fails */
    private record Answer(int clause, Optional<Node> result) {}

    private final Program program;
    private final boolean isMonotone;
    private final boolean isFinite;
    private final Set<Atom> edges = new LinkedHashSet<>();
    private final Map<Goal, Optional<Node>> corrected = new HashMap<>();
    private final Map<Goal, Answer> given = new LinkedHashMap<>();
    private final List<Match> waiting = new ArrayList<>();
    private @Nullable Stratification strata;
    private @Nullable Snapshot facts;
    private int corrections;

    Decisions(Program program) {
        this.program = program;
        this.isMonotone = program.isMonotone();
        this.isFinite = program.isFinite();
    }

    /** Keeps the firing of a match until its stratum is due. */
    void postpone(ReteStage stage, Runnable firing) {
        waiting.add(new Match(stage, firing));
    }

    /** Every match is about to be found again. */
    void restart() {
        waiting.clear();
    }

    /** Whether a search may stop at its goal. See {@link Transaction#infer(Budget, Set)}. */
    boolean mayStop() {
        return isMonotone || (!isFinite && (strata == null || strata.isFinal()));
    }

    /** Fires the matches of the lowest stratum that has any, when no other rule has work. Says whether there were any. */
    boolean decideLowest(Supplier<Snapshot> current) {
        if (isMonotone) {
            return false;
        }
        Snapshot now = current.get();
        facts = now;
        if (edges.addAll(Iter.toList(now.find(Atom.all(SchemaEdges.DEPENDS)))) || strata == null) {
            strata = Stratification.of(program, edges, now::representative);
            strata.check(false);
        }
        Stratification order = strata;
        Comparator<Match> lowest = Comparator.comparing(
                        (Match match) -> !order.feedsEquality(match.stage().clause()))
                .thenComparingInt(match -> order.negationDepth(match.stage().clause()));
        Match first = waiting.stream().min(lowest).orElse(null);
        List<Match> due = waiting.stream()
                .filter(match -> lowest.compare(match, first) == 0)
                .toList();
        waiting.removeIf(match -> lowest.compare(match, first) == 0);
        due.forEach(match -> match.firing().run());
        return !due.isEmpty();
    }

    /** The result of a goal that can run, or any term for a negation that holds. */
    Optional<Node> decide(Goal goal, ReteStage stage, Consumer<String> outsideDomain) {
        return given.computeIfAbsent(goal, key -> {
                    Optional<Node> result = evaluate(goal, stage.clause(), requireNonNull(facts), outsideDomain);
                    return new Answer(stage.clause(), corrected.getOrDefault(goal, result));
                })
                .result();
    }

    private Optional<Node> evaluate(Goal goal, int clause, Snapshot model, Consumer<String> outsideDomain) {
        Iterator<Atom> members = model.find(goal.pattern().orElseThrow());
        if (!(goal instanceof Aggregation all)) {
            return members.hasNext() ? Optional.empty() : Optional.of(Node.ANY);
        }
        List<Node> values =
                Iter.toList(Iter.map(members, member -> member.arguments().get(all.value())));
        Origin rule = program.clauses().get(clause).origin();
        return Optional.ofNullable(Aggregates.of(all.operator(), values, model::names, outsideDomain, rule))
                .map(model::representative);
    }

    /** Checks the answers of a complete search, and says whether it has to be made again. */
    boolean correct(Snapshot model) {
        int wrong = -1;
        for (Map.Entry<Goal, Answer> entry : given.entrySet()) {
            Optional<Node> result = evaluate(entry.getKey(), entry.getValue().clause(), model, example -> {});
            if (!result.equals(entry.getValue().result().map(model::representative))) {
                corrected.put(entry.getKey(), result);
                wrong = wrong < 0 ? entry.getValue().clause() : wrong;
            }
        }
        given.clear();
        if (wrong >= 0) {
            requireNonNull(strata).requireSettling(wrong, ++corrections);
        }
        return wrong >= 0;
    }
}
