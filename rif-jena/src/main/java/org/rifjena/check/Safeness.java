package org.rifjena.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.model.Dialect;
import org.rifjena.model.Element;
import org.rifjena.model.Var;

/**
 * Decides whether every variable of a rule is bound in every {@code Or} branch in which it occurs. The branches are not
 * multiplied out: an {@code Or} binds what all its branches bind, and is split only where that leaves a variable open,
 * and then together with only the goals that share open variables with it.
 */
final class Safeness {
    private static final int MAX_STEPS = 1_000_000;

    private final Goals rule;
    private final Set<Integer> bound = new HashSet<>();
    private int steps;
    private boolean inBranch;

    private Safeness(Goals rule) {
        this.rule = rule;
    }

    static void check(Statement statement, Builtins builtins, Dialect dialect, Findings findings) {
        Safeness safeness = new Safeness(new Goals(statement.formula(), builtins));
        Optional<Var> open = safeness.open(safeness.rule.goals(), 0);
        if (open.isPresent()) {
            findings.add(
                    statement,
                    CheckCode.UNSAFE_VARIABLE.at(
                            open.get().span(),
                            dialect,
                            open.get().name(),
                            safeness.inBranch ? " in every Or branch" : ""));
        } else if (safeness.steps > MAX_STEPS) {
            findings.add(
                    statement,
                    CheckCode.SAFENESS_UNDECIDED.at(statement.formula().span(), MAX_STEPS));
        }
    }

    /** A variable that some choice of branches leaves unbound. The bindings are the same afterwards. */
    private Optional<Var> open(List<BindingPattern> goals, int splits) {
        steps = splits > Element.MAX_DEPTH ? MAX_STEPS + 1 : steps + (splits > 0 ? goals.size() : 0);
        if (steps > MAX_STEPS) {
            return Optional.empty();
        }
        Map<Integer, List<BindingPattern>> uses = new LinkedHashMap<>();
        for (BindingPattern goal : goals) {
            unbound(goal)
                    .forEach(variable -> uses.computeIfAbsent(variable, unused -> new ArrayList<>())
                            .add(goal));
        }
        List<Integer> added = propagate(goals, uses);
        Set<BindingPattern> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Optional<Var> open = Optional.empty();
        for (BindingPattern goal : goals) {
            if (open.isEmpty() && !unbound(goal).isEmpty() && seen.add(goal)) {
                open = split(connected(goal, uses, seen), splits);
            }
        }
        added.forEach(bound::remove);
        return open;
    }

    private Optional<Var> split(List<BindingPattern> connected, int splits) {
        for (int i = 0; i < connected.size(); i++) {
            if (connected.get(i) instanceof BindingPattern.Choice choice) {
                for (List<BindingPattern> branch : choice.branches()) {
                    List<BindingPattern> goals = new ArrayList<>(connected);
                    goals.remove(i);
                    goals.addAll(branch);
                    Optional<Var> open = open(goals, splits + 1);
                    if (open.isPresent() || steps > MAX_STEPS) {
                        return open;
                    }
                }
                return Optional.empty();
            }
        }
        inBranch = splits > 0;
        return connected.stream()
                .flatMap(goal -> unbound(goal).stream())
                .sorted()
                .flatMap(variable -> rule.firstUse(variable).stream())
                .findFirst();
    }

    /** Binds all that the goals bind whichever branches are taken, and gives what is new. */
    private List<Integer> propagate(List<BindingPattern> goals, Map<Integer, List<BindingPattern>> uses) {
        List<Integer> added = new ArrayList<>();
        Deque<BindingPattern> pending = new ArrayDeque<>(goals);
        Set<BindingPattern> waiting = Collections.newSetFromMap(new IdentityHashMap<>());
        waiting.addAll(goals);
        while (!pending.isEmpty()) {
            BindingPattern goal = pending.remove();
            for (int variable : bind(goal)) {
                added.add(variable);
                uses.getOrDefault(variable, List.of()).stream()
                        .filter(waiting::add)
                        .forEach(pending::add);
            }
            waiting.remove(goal);
        }
        return added;
    }

    /** Binds what one goal surely binds, in a single pass over each branch, and gives what is new. */
    private List<Integer> bind(BindingPattern goal) {
        List<Integer> binds = unbound(goal);
        if (goal instanceof BindingPattern.Choice choice) {
            for (List<BindingPattern> branch : binds.isEmpty() ? List.<List<BindingPattern>>of() : choice.branches()) {
                Set<Integer> own = new HashSet<>();
                branch.forEach(part -> own.addAll(bind(part)));
                own.forEach(bound::remove);
                binds.retainAll(own);
            }
        } else if (binds.isEmpty() || !((BindingPattern.Step) goal).isReady(bound::contains)) {
            return List.of();
        }
        bound.addAll(binds);
        return binds;
    }

    /** The goals that a chain of open variables links to one. Each variable is followed once. */
    private List<BindingPattern> connected(
            BindingPattern start, Map<Integer, List<BindingPattern>> uses, Set<BindingPattern> seen) {
        List<BindingPattern> connected = new ArrayList<>(List.of(start));
        for (int i = 0; i < connected.size(); i++) {
            for (int variable : unbound(connected.get(i))) {
                Objects.requireNonNullElse(uses.remove(variable), List.<BindingPattern>of()).stream()
                        .filter(seen::add)
                        .forEach(connected::add);
            }
        }
        return connected;
    }

    private List<Integer> unbound(BindingPattern goal) {
        List<Integer> unbound = new ArrayList<>(goal.variables());
        unbound.removeIf(bound::contains);
        return unbound;
    }
}
