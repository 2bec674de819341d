package org.rifjena.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.value.Compound;

/** One try of an instance in a {@link Replay}: every choice of names under which its body has been proved. */
final class Firing {
    /** The names chosen so far, and what they rest on. */
    private record Choice(Map<Node, Node> names, List<Goal> premises) {
        Node name(Node term) {
            return names.getOrDefault(term, term);
        }

        boolean isNamed(Node term) {
            return !name(term).isVariable();
        }
    }

    private final Instance instance;
    private final Replay replay;
    private final Solver solver;
    private long allowance;

    Firing(Instance instance, long allowance, Replay replay, Solver solver) {
        this.instance = instance;
        this.allowance = allowance;
        this.replay = replay;
        this.solver = solver;
    }

    /** Establishes what follows, and tells whether all choices were tried. */
    boolean run() {
        List<Goal> goals = instance.clause().body().stream()
                .filter(goal -> !Definers.isGuard(goal))
                .sorted(Comparator.comparing(goal -> goal instanceof Call))
                .toList();
        proceed(goals, new Choice(Map.of(), List.of()));
        return allowance > 0;
    }

    private void proceed(List<Goal> goals, Choice choice) {
        Goal next =
                goals.stream().filter(goal -> isReady(goal, choice)).findFirst().orElse(null);
        if (next == null) {
            finish(goals, choice);
            return;
        }
        List<Goal> rest = new ArrayList<>(goals);
        rest.remove(next);
        if (next instanceof Atom atom) {
            each(
                    replay.variants(instance.stored(atom, solver)),
                    fact -> proceed(rest, choice, atom.terms(), fact.terms(), fact));
        } else if (next instanceof Not not) {
            proceed(rest, choice, List.of(), List.of(), not.map(choice::name));
        } else if (((Call) next).procedure() instanceof Construct construct) {
            each(compounds(construct, (Call) next, choice), whole -> {
                List<Node> names =
                        Stream.concat(whole.parts().stream(), Stream.of(whole)).toList();
                proceed(rest, choice, next.terms(), names, null);
            });
        } else if (((Call) next).procedure() instanceof Identity) {
            proceed(
                    rest,
                    choice,
                    next.terms().subList(0, 1),
                    List.of(choice.name(next.terms().get(1))),
                    null);
        } else {
            each(calls((Call) next, choice), call -> proceed(rest, choice, next.terms(), call.terms(), call));
        }
    }

    /** Goes on if the terms can have these names: each is free, or its name has been proved equal. */
    private void proceed(List<Goal> rest, Choice choice, List<Node> terms, List<Node> names, @Nullable Goal premise) {
        Choice next = new Choice(new LinkedHashMap<>(choice.names()), new ArrayList<>(choice.premises()));
        if (premise != null) {
            next.premises().add(premise);
        }
        for (int i = 0; i < terms.size(); i++) {
            Node known = next.name(terms.get(i));
            if (known.isVariable()) {
                next.names().put(known, names.get(i));
            } else if (!replay.equalities().areEqual(known, names.get(i))) {
                return;
            } else if (!known.equals(names.get(i))) {
                next.premises().add(Equalities.equation(known, names.get(i)));
            }
        }
        proceed(rest, next);
    }

    private static boolean isReady(Goal goal, Choice choice) {
        if (goal instanceof Call call && call.procedure() instanceof Identity) {
            return choice.isNamed(call.terms().get(1));
        }
        return !(goal instanceof Not || (goal instanceof Call call && call.procedure() instanceof Construct))
                || goal.canRun(choice::isNamed);
    }

    /** Concludes the head. A variable that only a caller binds may have any name of its value. */
    private void finish(List<Goal> waiting, Choice choice) {
        Clause clause = instance.clause();
        Node free = Stream.concat(waiting.stream(), Stream.of(clause.head()))
                .flatMap(goal -> goal.variables().stream())
                .filter(variable -> !choice.isNamed(variable))
                .findFirst()
                .orElse(null);
        if (free == null) {
            replay.establish(
                    clause.head().map(choice::name),
                    new Reason(Step.Kind.RULE, clause, choice.names(), choice.premises()));
        } else {
            each(
                    solver.names(solver.value(free, instance.values())),
                    name -> proceed(waiting, choice, List.of(free), List.of(name), null));
        }
    }

    /** The term that named parts make, or else the terms of that shape that are known to equal the whole. */
    private List<Compound> compounds(Construct construct, Call call, Choice choice) {
        List<Node> names = call.map(choice::name).arguments();
        int size = construct.shape().size();
        if (construct.builds(call.bound(choice::isNamed))) {
            return List.of(new Compound(construct.shape(), names.subList(0, size)));
        }
        return replay.equalities().names(names.get(size)).stream()
                .filter(name -> name instanceof Compound whole && whole.shape().equals(construct.shape()))
                .map(Compound.class::cast)
                .toList();
    }

    /** The call under names for which it holds with no help from equality, those chosen so far if they will do. */
    private List<Call> calls(Call call, Choice choice) {
        Call stored = call.map(term -> solver.value(term, instance.values()));
        Set<Call> found = new LinkedHashSet<>();
        addIfTrue(
                call.map(term -> choice.isNamed(term) ? choice.name(term) : solver.value(term, instance.values())),
                stored,
                found);
        if (found.isEmpty()) {
            addIfTrue(stored, stored, found);
            for (int i = 0; i < stored.arguments().size() && call.procedure().seesEquality(); i++) {
                for (Node name : solver.names(stored.arguments().get(i))) {
                    List<Node> arguments = new ArrayList<>(stored.arguments());
                    arguments.set(i, name);
                    addIfTrue(new Call(call.procedure(), arguments), stored, found);
                }
            }
        }
        return found.isEmpty() ? List.of(stored) : List.copyOf(found);
    }

    private void addIfTrue(Call call, Call stored, Set<Call> found) {
        for (List<Node> tuple : solver.answers(call, false, example -> {})) {
            Call answer = new Call(call.procedure(), tuple);
            if (answer.map(solver::representative).equals(stored)) {
                found.add(answer);
            }
        }
    }

    /** The list may grow meanwhile. What is added waits for the next round. */
    private <T> void each(List<T> options, Consumer<T> action) {
        for (int i = 0, size = options.size(); i < size && allowance > 0; i++) {
            allowance--;
            solver.poll();
            action.accept(options.get(i));
        }
    }
}
