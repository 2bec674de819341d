package org.rifjena.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** Turns a rule into the {@link BindingPattern}s that decide whether it is safe. */
final class Goals {
    private final Builtins builtins;
    private final List<@Nullable Var> firstUses = new ArrayList<>();
    private final Map<String, Integer> visible = new HashMap<>();
    private final List<BindingPattern> goals = new ArrayList<>();

    Goals(Term rule, Builtins builtins) {
        this.builtins = builtins;
        conclusion(rule);
    }

    List<BindingPattern> goals() {
        return goals;
    }

    /** Where a variable is first used, unless it stands for the result of a call. */
    Optional<Var> firstUse(int variable) {
        return Optional.ofNullable(firstUses.get(variable));
    }

    private void conclusion(Term formula) {
        if (formula instanceof Forall forall) {
            within(forall, () -> conclusion(forall.formula()));
        } else if (formula instanceof Implies rule) {
            conclusion(rule.conclusion());
            condition(rule.condition(), goals);
        } else {
            require(formula, goals);
        }
    }

    /** Adds a goal that binds nothing, and needs every free variable of a formula. */
    private void require(Term formula, List<BindingPattern> into) {
        for (Var variable : new ScopeCheck(formula).free()) {
            into.add(new BindingPattern.Step(List.of(Set.of(number(variable))), bound -> false));
        }
    }

    private void condition(Term formula, List<BindingPattern> into) {
        if (formula instanceof And || formula instanceof Neg) {
            formula.children().forEach(part -> condition(part, into));
        } else if (formula instanceof Or or) {
            List<List<BindingPattern>> branches = new ArrayList<>();
            for (Term branch : or.formulas()) {
                branches.add(new ArrayList<>());
                condition(branch, branches.get(branches.size() - 1));
            }
            into.add(new BindingPattern.Choice(branches));
        } else if (formula instanceof Exists exists) {
            within(exists, () -> condition(exists.formula(), into));
        } else if (TermContext.isConnective(formula)) {
            require(formula, into);
        } else if (formula instanceof Equal) {
            into.add(new BindingPattern.Step(patterns(formula.children(), into), bound -> !bound.isEmpty()));
        } else if (formula instanceof External external) {
            call(external, into);
        } else {
            into.add(new BindingPattern.Step(patterns(List.of(formula), into), bound -> true));
        }
    }

    private void call(External external, List<BindingPattern> into) {
        List<CallCheck.Call> calls = CallCheck.of(external.content(), true);
        if (calls.isEmpty()) {
            require(external, into);
        }
        for (CallCheck.Call call : calls) {
            Optional<Definition> definition =
                    builtins.find(call.kind(), call.name().lexical());
            int arity = call.arguments().size();
            into.add(new BindingPattern.Step(
                    patterns(call.arguments(), into),
                    bound -> definition.isPresent()
                            && definition.get().procedure().canRun(bound, arity)));
        }
    }

    private List<Set<Integer>> patterns(List<Term> terms, List<BindingPattern> into) {
        List<Set<Integer>> patterns = new ArrayList<>();
        for (Term term : terms) {
            Set<Integer> variables = new HashSet<>();
            collect(term, variables, into);
            patterns.add(variables);
        }
        return patterns;
    }

    /** Collects the variables that matching a term would bind. A function call binds only its result. */
    private void collect(Term term, Set<Integer> variables, List<BindingPattern> into) {
        if (term instanceof Var variable) {
            variables.add(number(variable));
        } else if (term instanceof External external) {
            int result = fresh();
            variables.add(result);
            into.add(new BindingPattern.Step(
                    List.of(patterns(List.of(external.content()), into).get(0), Set.of(result)),
                    bound -> bound.get(0)));
        } else if (!(term instanceof Aggregate)) {
            term.children().forEach(part -> collect(part, variables, into));
        }
    }

    private void within(Quantified quantified, Runnable scope) {
        Map<String, Integer> shadowed = new HashMap<>();
        for (Var variable : quantified.variables()) {
            Integer outer = visible.put(variable.name(), fresh());
            if (outer != null) {
                shadowed.putIfAbsent(variable.name(), outer);
            }
        }
        scope.run();
        quantified.variables().forEach(variable -> visible.remove(variable.name()));
        visible.putAll(shadowed);
    }

    private int number(Var variable) {
        int number = visible.computeIfAbsent(variable.name(), name -> fresh());
        if (firstUses.get(number) == null) {
            firstUses.set(number, variable);
        }
        return number;
    }

    private int fresh() {
        firstUses.add(null);
        return firstUses.size() - 1;
    }
}
