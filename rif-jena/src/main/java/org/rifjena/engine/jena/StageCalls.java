package org.rifjena.engine.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.Invocation;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;

/** Runs the calls of one stage for one match. Jena's own body built-ins could give only one answer each. */
final class StageCalls implements CallContext {
    private final ReteStage stage;
    private final CongruenceClosure equality;
    private final Distinctions distinctions;
    private final Budget budget;
    private final Tallies tallies;
    private final Decisions decisions;
    private @Nullable Supplier<String> complaint;

    StageCalls(
            ReteStage stage,
            CongruenceClosure equality,
            Distinctions distinctions,
            Budget budget,
            Tallies tallies,
            Decisions decisions) {
        this.decisions = decisions;
        this.distinctions = distinctions;
        this.stage = stage;
        this.equality = equality;
        this.budget = budget;
        this.tallies = tallies;
    }

    /** Every extension of the bindings under which all the calls hold. */
    List<Map<Node, Node>> solve(Map<Node, Node> match) {
        List<Goal> calls = stage.calls();
        List<Map<Node, Node>> solutions = List.of(match);
        for (int i = 0; i < calls.size(); i++) {
            List<Map<Node, Node>> extended = new ArrayList<>();
            for (Map<Node, Node> bindings : solutions) {
                extended.addAll(extend(calls.get(i), bindings));
                Supplier<String> example = complaint;
                if (example != null && !isGuarded(calls.subList(i + 1, calls.size()), bindings)) {
                    tallies.of(stage).outsideDomain(example);
                }
            }
            solutions = extended;
        }
        return solutions;
    }

    /** The order of goals means nothing, so a guard that fails excuses a call wherever it is written. */
    private boolean isGuarded(List<Goal> others, Map<Node, Node> bindings) {
        return others.stream()
                .anyMatch(call -> call.canRun(bindings::containsKey)
                        && extend(call, bindings).isEmpty()
                        && complaint == null);
    }

    private List<Map<Node, Node>> extend(Goal goal, Map<Node, Node> bindings) {
        if (!(goal instanceof Call call)) {
            complaint = null;
            Goal asked = goal.map(term -> equality.representative(bindings.getOrDefault(term, term)));
            Optional<Node> result = decisions.decide(asked, stage, example -> outsideDomain(() -> example));
            Map<Node, Node> more = new HashMap<>(bindings);
            if (goal instanceof Aggregation all) {
                result.ifPresent(value -> more.put(all.result(), value));
            }
            return result.isPresent() ? List.of(more) : List.of();
        }
        List<Node> terms = call.arguments().stream()
                .map(term -> bindings.getOrDefault(term, term))
                .map(equality::representative)
                .toList();
        List<Map<Node, Node>> extended = new ArrayList<>();
        for (List<Node> answer : answers(call, terms)) {
            Map<Node, Node> more = new HashMap<>();
            if (Network.unify(terms, answer, more)) {
                more.putAll(bindings);
                extended.add(more);
            }
        }
        return extended;
    }

    private List<List<Node>> answers(Call call, List<Node> terms) {
        @Nullable Node[] arguments = new Node[terms.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = terms.get(i).isVariable() ? null : terms.get(i);
        }
        List<List<Node>> answers = new ArrayList<>();
        Procedure.Answers receiver = tuple -> {
            poll();
            List<Node> answer = new ArrayList<>(tuple.length);
            for (Node value : tuple) {
                answer.add(equality.representative(requireNonNull(value)));
            }
            answers.add(answer);
        };
        complaint = null;
        Invocation.call(
                call.procedure(),
                arguments,
                distinctions.watch(call.procedure(), arguments, this),
                receiver,
                stage.origin());
        return answers;
    }

    @Override
    public Node representative(Node term) {
        return equality.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return equality.names(term);
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        complaint = example;
    }

    @Override
    public void poll() {
        budget.poll(stage.origin());
    }
}
