package org.rifjena.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/** Turns the reasons of a replay into steps, in which helpers give way to what they follow from. Nothing recurses. */
final class Proof {
    /** A claim with its helpers unfolded. */
    record Unfolded(Goal claim, Reason reason, Map<Node, Node> names, List<Goal> premises) {}

    private final Replay replay;
    private final Definers definers;
    private final Wording wording;
    private final Solver solver;
    private final Map<Goal, Reason> edges = new HashMap<>();

    Proof(Replay replay, Definers definers, Wording wording, Solver solver) {
        this.replay = replay;
        this.definers = definers;
        this.wording = wording;
        this.solver = solver;
    }

    /** The claims that prove an answer, each once, in the order of a walk from the first, which is the root. */
    List<Unfolded> claims(Atom answer) {
        Unfolded root = unfold(answer);
        Map<Goal, Unfolded> claims = new LinkedHashMap<>();
        Deque<Goal> pending = new ArrayDeque<>(
                List.of(root.premises().size() == 1 ? root.premises().get(0) : answer));
        while (!pending.isEmpty()) {
            solver.poll();
            Goal claim = pending.pop();
            if (!claims.containsKey(claim)) {
                Unfolded unfolded = unfold(claim);
                claims.put(claim, unfolded);
                pushAll(unfolded.premises(), pending);
            }
        }
        return List.copyOf(claims.values());
    }

    /** The steps of some claims. {@code condition} is the text of the answer, if that is among them. */
    List<Step> steps(List<Unfolded> claims, String condition) {
        Map<Goal, Integer> ids = new HashMap<>();
        claims.forEach(next -> ids.put(next.claim(), ids.size() + 1));
        List<Step> steps = new ArrayList<>();
        for (Unfolded next : claims) {
            solver.poll();
            boolean isAnswer = definers.isHelper(next.claim());
            Clause aggregation = definers.aggregation(next.claim());
            Clause clause =
                    isAnswer || aggregation != null ? null : next.reason().clause();
            CitedRule rule = clause == null ? null : wording.rule(clause.origin());
            Step.Kind kind =
                    isAnswer ? Step.Kind.PARTS : aggregation != null ? Step.Kind.AGGREGATE : kind(next.reason(), rule);
            String note = rule != null
                    ? (wording.isFact(rule.origin())
                            ? "stated at " + rule.origin().span()
                            : "by " + rule.title())
                    : kind == Step.Kind.AGGREGATE ? matches(Objects.requireNonNull(aggregation), next) : kind.note;
            steps.add(new Step(
                    steps.size() + 1,
                    isAnswer ? condition : wording.goal(next.claim()),
                    kind,
                    note,
                    rule,
                    wording.bindings(next.names()),
                    next.premises().stream()
                            .map(ids::get)
                            .map(Objects::requireNonNull)
                            .toList()));
        }
        return steps;
    }

    private static Step.Kind kind(Reason reason, @Nullable CitedRule rule) {
        return rule != null && rule.origin().kind() == Origin.Kind.AXIOM ? Step.Kind.AXIOM : reason.kind();
    }

    /** Counts the members of a group, and lists those that are not proved, as they may follow from the result. */
    private String matches(Clause aggregation, Unfolded result) {
        Atom pattern = Definers.members(aggregation, (Atom) result.claim());
        long count = Iter.count(solver.snapshot().find(pattern));
        Set<Goal> proved = result.reason().premises().stream()
                .filter(premise ->
                        premise instanceof Atom atom && !atom.predicate().equals(Relation.EQUALITY))
                .map(premise -> premise.map(solver::representative))
                .collect(Collectors.toSet());

        List<String> others = Iter.asStream(solver.snapshot().find(pattern))
                .filter(member -> !proved.contains(member))
                .limit(Prover.SHOWN_MEMBERS - proved.size())
                .map(this::grounds)
                .toList();
        int shown = proved.size() + others.size();
        return "over " + count + (count == 1 ? " match" : " matches") + (shown < count ? " (" + shown + " shown)" : "")
                + (others.isEmpty() ? "" : " (also " + String.join("; ", others) + ")");
    }

    /** A member in its author's terms: a helper's row as the facts that it follows from. */
    private String grounds(Atom member) {
        List<String> facts = new ArrayList<>();
        for (Clause clause : definers.isHelper(member) ? definers.of(member) : List.<Clause>of()) {
            Map<Node, Node> binding = solver.match(clause.head().terms(), member.terms(), Map.of());
            if (binding != null && facts.isEmpty()) {
                solver.solve(clause.body(), binding, any -> true, values -> {
                    new Instance(clause, values)
                            .premises(solver).stream()
                                    .filter(fact -> !definers.isHelper(fact))
                                    .map(wording::goal)
                                    .forEach(facts::add);
                    return false;
                });
            }
        }
        return facts.isEmpty() ? wording.goal(member) : String.join(" and ", facts);
    }

    Unfolded unfold(Goal claim) {
        Reason direct = reason(claim);
        // rif:error() follows from the violation of a constraint, and is laid to that rule.
        Reason reason = direct.premises().stream()
                .filter(Definers::isViolation)
                .findFirst()
                .map(this::reason)
                .orElse(direct);
        Map<Node, Node> names = new LinkedHashMap<>(reason.names());
        Set<Goal> premises = new LinkedHashSet<>();
        Set<Goal> helpers = new HashSet<>();
        Deque<Goal> pending = new ArrayDeque<>(reason.premises());
        while (!pending.isEmpty()) {
            Goal next = pending.pop();
            if (!definers.isHelper(next)) {
                shown(next).ifPresent(premises::add);
            } else if (helpers.add(next)) {
                Reason inner = reason(next);
                if (definers.aggregation(claim) == null && origin(inner).equals(origin(reason))) {
                    inner.names().forEach(names::putIfAbsent);
                }
                pushAll(inner.premises(), pending);
            }
        }
        return new Unfolded(claim, reason, names, List.copyOf(premises));
    }

    /** The claim that stands for a premise, unless it is a test that only the library makes. */
    private Optional<Goal> shown(Goal premise) {
        if (premise instanceof Call call) {
            return wording.isWritten(call) ? Optional.of(call) : Optional.empty();
        }
        if (!(premise instanceof Atom fact)) {
            return Optional.of(premise);
        }
        if (fact.predicate().equals(Relation.EQUALITY)) {
            List<Goal> path = path(fact);
            return Optional.of(path.size() == 1 ? path.get(0) : fact);
        }
        // The atoms that a variable predicate matches are copies, which read the same.
        Reason reason = reason(fact);
        boolean isCopy = origin(reason)
                        .filter(origin -> origin.kind() == Origin.Kind.AXIOM)
                        .isPresent()
                && reason.premises().size() == 1
                && reason.premises().get(0) instanceof Atom source
                && !definers.isHelper(source)
                && wording.goal(source).equals(wording.goal(fact));
        return isCopy ? shown(reason.premises().get(0)) : Optional.of(fact);
    }

    private Reason reason(Goal claim) {
        if (!(claim instanceof Atom fact)) {
            return Reason.of(claim instanceof Not ? Step.Kind.ABSENCE : Step.Kind.BUILT_IN, List.of());
        }
        if (!fact.predicate().equals(Relation.EQUALITY)) {
            return replay.reason(fact);
        }
        Reason edge = edges.get(fact);
        return edge != null ? edge : Reason.of(Step.Kind.TRANSITIVITY, path(fact));
    }

    private List<Goal> path(Atom equation) {
        List<Goal> path = new ArrayList<>();
        for (Map.Entry<Atom, Reason> edge : replay.equalities()
                .path(equation.arguments().get(0), equation.arguments().get(1))) {
            edges.put(edge.getKey(), edge.getValue());
            path.add(edge.getKey());
        }
        return path;
    }

    private static Optional<Origin> origin(Reason reason) {
        return Optional.ofNullable(reason.clause()).map(Clause::origin);
    }

    private static void pushAll(List<Goal> goals, Deque<Goal> pending) {
        for (int i = goals.size() - 1; i >= 0; i--) {
            pending.push(goals.get(i));
        }
    }
}
